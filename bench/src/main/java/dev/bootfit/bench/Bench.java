package dev.bootfit.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.runner.RunnerException;

/** The commands of {@code bench/run}, which starts this in the root of the checkout. */
public final class Bench {
    private Bench() {}

    /** Runs one command, and exits with 1 if a check fails. */
    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        boolean passed = true;
        switch (args.length == 5 ? args[0] : String.join(" ", args)) {
            case "arrays" ->
                SetsOnArrays.print(Path.of(args[1]), Path.of(args[2]), args[3], Double.parseDouble(args[4]));
            case "peers" -> passed = new PeerTable(1).print();
            case "growth" -> Growth.print(1);
            case "minimisers" -> Minimisers.print();
            case "java-model" -> passed = Equations.print(1);
            case "guard" -> passed = Guard.check();
            case "guard record" -> Guard.record();
            case "smoke" -> {
                Guard.smoke();
                Minimisers.print();
                Growth.print(0.001);
                passed = new PeerTable(0.02).print() && Equations.print(0.02);
            }
            default -> {
                System.err.println(
                        "Usage: bench/run peers | growth | minimisers | java-model | guard [record] | smoke");
                System.exit(2);
            }
        }
        System.exit(passed ? 0 : 1);
    }
}
