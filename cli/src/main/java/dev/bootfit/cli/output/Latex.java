package dev.bootfit.cli.output;

import dev.bootfit.cli.terminal.Inert;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A {@code tabular} for {@code \input}, which needs no package. */
public final class Latex {
    /** Labels of more letters than this are broken into lines. */
    private static final int LONG = 30;

    private static final Map<Integer, String> SIGNS = new HashMap<>();
    private static final Pattern SCRIPT = Pattern.compile("[⁰¹²³⁴-⁹⁺⁻]+|[₀-₉₊₋]+");

    static {
        String signs =
                "\\ \\textbackslash{} ~ \\textasciitilde{} ^ \\textasciicircum{} < \\textless{} > \\textgreater{} | \\textbar{} \" \\texttt{\\char34} ` \\texttt{\\char18} - -{} [ {[} * {*}"
                        + " ± $\\pm$ − $-$ × $\\times$ · $\\cdot$ ° $^\\circ$ µ $\\mu$ ≤ $\\leq$ ≥ $\\geq$ ≠ $\\neq$ ≈ $\\approx$ √ $\\surd$ ∞ $\\infty$ ′ $'$ → $\\to$ ∆ $\\Delta$ ς $\\varsigma$ ϕ $\\phi$";
        String[] words = signs.split(" ", -1);
        for (int i = 0; i < words.length; i += 2) SIGNS.put(words[i].codePointAt(0), words[i + 1]);
        "#$%&_{}".chars().forEach(sign -> SIGNS.put(sign, "\\" + (char) sign));
        String[] greek =
                "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega"
                        .split(" ", -1);
        String capitals = "AB  EZH IK MN O P  T  X  ";
        for (int i = 0; i < greek.length; i++) {
            SIGNS.put('α' + i, greek[i].length() == 1 ? greek[i] : "$\\" + greek[i] + "$");
            SIGNS.put(
                    'Α' + i,
                    capitals.charAt(i) == ' '
                            ? "$\\" + Character.toUpperCase(greek[i].charAt(0)) + greek[i].substring(1) + "$"
                            : capitals.substring(i, i + 1));
        }
    }

    private final List<String> header;
    private final int labels;
    private final List<String> rows = new ArrayList<>();
    private int longestLabel;
    private @Nullable Latex next;
    private final List<String> notes = new ArrayList<>();

    /** The header is plain text, which may have line breaks. The first few columns hold labels, and stand to the left. */
    public Latex(List<String> header, int labels) {
        this.header = header;
        this.labels = labels;
    }

    /** The cells are LaTeX already. */
    public void add(List<String> cells) {
        longestLabel = Math.max(
                longestLabel,
                cells.subList(0, labels).stream()
                        .mapToInt(
                                cell -> cell.replaceAll("\\\\[a-z]*|[{}$]", "").length())
                        .sum());
        rows.add(String.join(" & ", cells) + " \\\\\n");
    }

    /** A row of plain text across all the columns. */
    public void heading(String text) {
        rows.add("\\multicolumn{%d}{%s}{\\itshape %s} \\\\\n"
                .formatted(header.size(), text.length() > 2 * LONG ? "p{0.8\\linewidth}" : "l", text(text)));
    }

    /** With another table below it, since one of all the columns would be wider than a page. */
    public Latex over(Latex lower) {
        next = lower;
        return this;
    }

    /** Puts a note under the table, and returns its mark. An empty note has none. */
    public String note(String text) {
        if (text.isEmpty()) return "";
        if (!notes.contains(text)) notes.add(text);
        return mark(notes.indexOf(text));
    }

    /** Letters, since a number would pass for a power. */
    private static String mark(int index) {
        return "\\textsuperscript{" + (char) ('a' + index % 26) + (index < 26 ? "" : index / 26) + "}";
    }

    /** Text that prints as it is written. Letters of other scripts than Latin and Greek stay, and need XeLaTeX or LuaLaTeX. */
    public static String text(String text) {
        String escaped = Normalizer.normalize(Inert.line(text), Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(sign -> SIGNS.getOrDefault(sign, Character.toString(sign)))
                .collect(Collectors.joining());
        return SCRIPT.matcher(escaped.replaceAll("-\\{}(?!-)", "-"))
                .replaceAll(script -> Matcher.quoteReplacement(
                        (script.group().charAt(0) >= '₀' ? "\\textsubscript{" : "\\textsuperscript{")
                                + Normalizer.normalize(script.group(), Normalizer.Form.NFKC)
                                        .replace("−", "$-$") + "}"));
    }

    /** What {@link Rounding} wrote, as mathematics. */
    public static String numbers(String rounded) {
        if (rounded.equals("n/a")) return "--";
        return "$"
                + rounded.replaceAll("(?<=[0-9)])e(-?[0-9]+)", " \\\\times 10^{$1}")
                        .replaceAll("withheld|none|n/a", "\\\\mbox{$0}")
                        .replace("inf", "\\infty")
                        .replace("±", "\\pm")
                + "$";
    }

    private static String stacked(String text) {
        return text.contains("\n")
                ? text.lines()
                        .map(Latex::text)
                        .collect(Collectors.joining("\\\\", "\\shortstack[r]{\\strut ", "\\strut}"))
                : text(text);
    }

    @Override
    public String toString() {
        boolean wraps = longestLabel > LONG;
        StringBuilder tex = new StringBuilder("\\begin{tabular}{"
                + (wraps ? "p{" + (labels > 1 ? "0.22" : "0.4") + "\\linewidth}" : "l").repeat(labels)
                + "r".repeat(header.size() - labels) + "}\n\\hline\n");
        tex.append(header.stream().map(Latex::stacked).collect(Collectors.joining(" & ")))
                .append(" \\\\\n\\hline\n");
        rows.forEach(row -> tex.append(wraps ? row.replace("\\_", "\\_\\allowbreak{}") : row));
        tex.append("\\hline\n");
        for (int i = 0; i < notes.size(); i++)
            tex.append("\\multicolumn{%d}{p{%s\\linewidth}}{\\footnotesize %s %s} \\\\\n"
                    .formatted(header.size(), header.size() > 3 ? "0.7" : "0.45", mark(i), text(notes.get(i))));
        return tex + "\\end{tabular}\n" + (next == null ? "" : "\\par\\medskip\n" + next);
    }
}
