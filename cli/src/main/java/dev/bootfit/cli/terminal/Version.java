package dev.bootfit.cli.terminal;

import java.util.Objects;
import picocli.CommandLine;

/** Reads the version from the jar. */
public final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {text()};
    }

    public static String text() {
        return "bootfit "
                + Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }
}
