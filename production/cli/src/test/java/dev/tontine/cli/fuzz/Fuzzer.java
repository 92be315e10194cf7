package dev.tontine.cli.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What Jazzer calls. Its one argument names the {@link FuzzTarget}. */
public final class Fuzzer {
    private static FuzzTarget target;

    private Fuzzer() {}

    public static void fuzzerInitialize(String[] args) throws IOException {
        target = FuzzTarget.valueOf(args[0].toUpperCase(Locale.ROOT));
        Path corpus = Files.createDirectories(Path.of("corpus-" + args[0]));
        List<byte[]> seeds = target.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) {
        target.check(input);
    }
}
