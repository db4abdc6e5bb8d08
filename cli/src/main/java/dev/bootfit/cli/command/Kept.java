package dev.bootfit.cli.command;

import dev.bootfit.cli.output.Samples;
import java.util.List;
import java.util.Optional;

/** The result of a command, to which a program may come back for more of it. */
public interface Kept {
    /** Prints and writes it once more, on the command's console, as these output options ask. Gives the exit status. */
    int give(List<String> words);

    /** Its replicates, if they are numbers alone. */
    Optional<Samples> samples();
}
