package dev.tontine.cli.drill;

import dev.tontine.input.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that says where a run's nodes keep their files. */
final class WorkDirectory {
    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "Where to make the nodes' directory. The default is the system's place for temporary files.")
    private Path parent = Path.of(System.getProperty("java.io.tmpdir"));

    Path parent() {
        if (Files.exists(parent) && !Files.isDirectory(parent)) {
            throw new InputException("not a directory").in(parent.toString());
        }
        return parent;
    }
}
