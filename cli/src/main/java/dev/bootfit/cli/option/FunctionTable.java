package dev.bootfit.cli.option;

import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Model;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The value of {@code --table}. */
final class FunctionTable {
    private static final Pattern OPTION =
            Pattern.compile("\\s*([\\p{L}_][\\p{L}\\p{N}_]*)\\s*=\\s*(.+?)(?::([^:,/\\\\]+),([^:,/\\\\]+))?");

    private FunctionTable() {}

    /** Reads one, and adds it to the others under its name. */
    static void read(String option, Function<String, DataTable> read, Map<String, Data> tables) {
        Matcher parts = OPTION.matcher(option);
        if (!parts.matches())
            throw new InputException(
                    "--table takes a name and a file, as in g=shape.csv or g=all.csv:time,shape; got '" + option + "'");
        Points points = new Points(
                read.apply(parts.group(2)),
                Model.parse("x"),
                new Points.Choice(parts.group(3), parts.group(4), "none", "none", "none"),
                Map.of());
        Map<String, Data> own = Map.of(parts.group(1), points.data());
        // Only here can a fault in it be given its line.
        points.locating(() -> Model.parse("x", own));
        if (tables.put(parts.group(1), points.data()) != null)
            throw new InputException("two tables are called " + parts.group(1) + "; rename one");
    }
}
