package dev.bootfit.cli.input;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.HashMap;
import java.util.Map;

/** One column of a file. */
public final class Column {
    final DoubleArrayList values = new DoubleArrayList();

    final Map<Integer, String> texts = new HashMap<>();
    int firstTextRow = -1;
    String firstText = "";

    private final String name;
    private final int number;

    Column(String name, int number) {
        this.name = name;
        this.number = number;
    }

    static double parse(String cell) {
        if (cell.isEmpty() || Character.isLetter(cell.charAt(cell.length() - 1))) return Double.NaN;
        try {
            return JavaDoubleParser.parseDouble(cell);
        } catch (NumberFormatException text) {
            return Double.NaN;
        }
    }

    void add(String cell) {
        double value = parse(cell);
        if (Double.isNaN(value) && firstTextRow < 0) {
            firstTextRow = values.size();
            firstText = cell;
        }
        values.add(value);
        if (Double.isNaN(value)) texts.put(values.size() - 1, cell);
    }

    public String name() {
        return name;
    }

    String describe() {
        return "column " + number + " (" + name + ")";
    }
}
