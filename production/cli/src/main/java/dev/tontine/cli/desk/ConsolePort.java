package dev.tontine.cli.desk;

import dev.tontine.input.InputException;
import picocli.CommandLine.Option;

/** The option that says where a console listens. */
public final class ConsolePort {
    private static final int MAX_PORT = 65_535;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The console's port on loopback. The default is any that is free.")
    private int port;

    /** The port, or 0 for any. */
    public int value() {
        if (port < 0 || port > MAX_PORT) {
            throw new InputException("--port must be from 0 to " + MAX_PORT);
        }
        return port;
    }
}
