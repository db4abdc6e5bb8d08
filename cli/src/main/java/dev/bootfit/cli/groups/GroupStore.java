package dev.bootfit.cli.groups;

import dev.bootfit.cli.output.CheckpointFile;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The groups that a checkpoint holds. Each stands in the place of its replicates, which may be thousands of times as large. */
public record GroupStore(@Nullable CheckpointFile file, OptionalLong replicates, boolean onCluster) {
    private String key(int group) {
        return "group " + group + ", version " + Group.VERSION + ", replicates " + replicates.orElse(0);
    }

    Optional<Group> load(int group, boolean withJson) {
        return file == null
                ? Optional.empty()
                : file.settled(key(group))
                        .map(Group::of)
                        .filter(found -> !withJson || !found.json().isEmpty());
    }

    void save(int group, Group result) {
        if (file != null) file.settle(key(group), result.bytes());
    }
}
