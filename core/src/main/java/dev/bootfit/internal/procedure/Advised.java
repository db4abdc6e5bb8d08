package dev.bootfit.internal.procedure;

import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the public {@code Recommendation} holds, with its notes still values. {@code advice} is null if nothing counts against the error bar. */
public record Advised(
        Limits limits,
        String basis,
        List<String> reasons,
        Limits allowed,
        @Nullable Note advice) {
    public String adviceText() {
        return advice == null ? "" : advice.text();
    }
}
