package dev.tontine.benchmarks.process;

import dev.tontine.server.JavaProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;

/** Starts a benchmark's other JVMs, which share its standard error. */
public final class ChildJvm {
    private ChildJvm() {}

    public static Process start(Redirect output, List<String> jvmFlags, Class<?> main, String... arguments) {
        try {
            return JavaProcess.of(List.of(), jvmFlags, main, arguments)
                    .redirectOutput(output)
                    .redirectError(Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot start a JVM for " + main.getSimpleName(), e);
        }
    }
}
