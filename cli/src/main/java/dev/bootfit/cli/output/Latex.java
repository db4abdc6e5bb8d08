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

/** A {@code tabular} for {@code \input}, which needs no package. */
public final class Latex {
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
    private final List<String> notes = new ArrayList<>();

    /** The header is plain text, which may have line breaks. The first few columns hold labels, and stand to the left. */
    public Latex(List<String> header, int labels) {
        this.header = header;
        this.labels = labels;
    }

    /** The cells are LaTeX already. */
    public void add(List<String> cells) {
        rows.add(String.join(" & ", cells) + " \\\\\n");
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

    private static String heading(String text) {
        return text.contains("\n")
                ? text.lines()
                        .map(Latex::text)
                        .collect(Collectors.joining("\\\\", "\\shortstack[r]{\\strut ", "\\strut}"))
                : text(text);
    }

    @Override
    public String toString() {
        StringBuilder tex = new StringBuilder(
                "\\begin{tabular}{" + "l".repeat(labels) + "r".repeat(header.size() - labels) + "}\n\\hline\n");
        tex.append(header.stream().map(Latex::heading).collect(Collectors.joining(" & ")))
                .append(" \\\\\n\\hline\n");
        rows.forEach(tex::append);
        tex.append("\\hline\n");
        for (int i = 0; i < notes.size(); i++)
            tex.append("\\multicolumn{%d}{p{%s\\linewidth}}{\\footnotesize %s %s} \\\\\n"
                    .formatted(header.size(), header.size() > 3 ? "0.7" : "0.45", mark(i), text(notes.get(i))));
        return tex.append("\\end{tabular}\n").toString();
    }
}
