package dev.bootfit.cli.command;

import dev.bootfit.cli.table.DataTable;
import dev.bootfit.resample.Execution;
import java.util.Optional;

/** A program that runs commands in this process, and hands them tables from its memory. */
public interface Caller {
    /** The command line, which has only files. */
    Caller NONE = new Caller() {};

    /** The table that stands in the place of a file of this name, if there is one. */
    default Optional<DataTable> table(String name) {
        return Optional.empty();
    }

    /** The execution, with whatever the caller wants to know of its progress. */
    default Execution watch(Execution execution) {
        return execution;
    }

    /** The name of the column that is x, if the table has it and no option says otherwise. */
    default Optional<String> likelyX() {
        return Optional.empty();
    }

    /** Is told of the result, once it has been given. */
    default void keep(Kept result) {}
}
