package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Rounding;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How many fits ended in each way. */
public final class StatusCounts {
    private final Map<String, Long> failed = new TreeMap<>();
    private long all;

    public StatusCounts add(String status) {
        all++;
        if (!status.equals("converged")) failed.merge(status, 1L, Long::sum);
        return this;
    }

    public List<String> sentences() {
        long lost = failed.values().stream().mapToLong(count -> count).sum();
        String causes = failed.entrySet().stream()
                .map(cause -> Rounding.count(cause.getValue()) + " " + cause.getKey())
                .collect(Collectors.joining(", "));
        return List.of(Rounding.count(all)
                + (all == 1 ? " fit; " : " fits; ")
                + (lost == 0 ? "none failed." : Rounding.count(lost) + " failed: " + causes + "."));
    }
}
