package dev.bootfit.cli.command;

import dev.bootfit.cli.option.OutputOptions;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.output.CheckpointFile;
import dev.bootfit.resample.Execution;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a checkpoint must have been made for: the command, less what changes no replicate, and the content of its files. */
final class JobIdentity {
    private static final String MEANS = "--means=";

    /** The options that change no replicate. */
    private static final Set<String> APART_FROM_JOB = Stream.concat(
                    OutputOptions.APPEARANCE.stream(),
                    Stream.of("--checkpoint", "--replicates", "--threads", "--json", "--verbose", "--quiet"))
            .collect(Collectors.toUnmodifiableSet());

    /** What is taken where these options are not given. */
    static final Request USUAL = Request.EMPTY
            .with("--level", List.of("0.95"))
            .with("--seed", List.of("1"))
            .with("--estimator", List.of("auto"))
            .with("--minimiser", List.of("lm"))
            .with("--checks", List.of("all"))
            .with("--resample", List.of("parametric"))
            .with("--noise", List.of("normal"))
            .with("--sandwich", List.of("hc2"))
            .with("--wild-weights", List.of("rademacher"))
            .with("--refit-from", List.of("truth"));

    private JobIdentity() {}

    /** {@code meaning} is what the first file says, for a command that is told by a file what to do. */
    static String of(String command, Optional<String> meaning, Request request, List<String> inputs) {
        List<String> parts = new ArrayList<>(List.of(command));
        meaning.ifPresent(text -> parts.add(MEANS + text));
        parts.addAll(request.without(OutputOptions.FILES)
                .without(APART_FROM_JOB)
                .replacing(word -> inputs.contains(word) ? "(file)" : word)
                .words());
        inputs.stream()
                .distinct()
                .map(name -> CheckpointFile.digest(Path.of(name)))
                .forEach(parts::add);
        return String.join("\n", parts) + "\nfused " + Execution.usesFusedMultiplyAdd();
    }

    /** The lines of an identity are read as a command line, whose operands are the command, its file, and the digest of each file. */
    static boolean areSame(String first, String second, Function<List<String>, Request> reader, Request usual) {
        boolean haveMeanings = first.contains("\n" + MEANS) && second.contains("\n" + MEANS);
        return Stream.of(first, second)
                        .map(identity -> {
                            Request read = reader.apply(identity.lines().toList())
                                    .without(APART_FROM_JOB)
                                    .normalised(usual);
                            List<String> operands = new ArrayList<>(read.operands());
                            if (haveMeanings) operands.remove(2);
                            return new Request(
                                    read.keeping(option -> haveMeanings || !option.startsWith(MEANS))
                                            .options(),
                                    operands);
                        })
                        .distinct()
                        .count()
                == 1;
    }
}
