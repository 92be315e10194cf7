package dev.tontine.cli.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tontine.importers.orders.ItchImport;
import dev.tontine.importers.orders.LobsterImport;
import dev.tontine.importers.orders.ScriptOutput;
import dev.tontine.input.TextFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Set;
import java.util.function.Consumer;

/** The importers without the command line, and a small file for each. */
public final class Imports {
    public static final String LOBSTER = """
            34200.1,1,20,100,1000000,1
            34200.2,1,15,50,1000000,1
            34200.3,1,21,1500,1000100,-1
            34200.4,4,7,30,1000000,1
            34200.4,5,0,10,1000050,1
            34200.4,4,15,20,1000000,1
            34200.5,2,21,500,1000100,-1
            34200.6,7,0,0,-1,-1
            34200.7,7,0,0,0,-1
            34200.8,6,-1,900,1000000,-1
            34200.8,7,0,0,1,-1
            34200.9,3,20,100,1000000,1
            """;

    private Imports() {}

    public static byte[] itchSample() {
        return new Itch()
                .other('S', 12)
                .add(1, 'B', 100, "AAA", 100_000)
                .add(2, 'B', 200, "AAA", 99_900)
                .add(3, 'S', 300, "BB", 5_001)
                .at(1)
                .execute(1, 100)
                .other('P', 44)
                .execute(2, 50)
                .execute(3, 10)
                .cancel(2, 25)
                .replace(3, 4, 500, 5_002)
                .delete(2)
                .delete(99)
                .bytes();
    }

    public static String itch(byte[] file) {
        return script(out -> ItchImport.run("file", new ByteArrayInputStream(file), Set.of(), out));
    }

    public static String lobster(byte[] file, int levels) {
        return script(out -> LobsterImport.run(TextFile.of("file", new ByteArrayInputStream(file)), "X", levels, out));
    }

    private static String script(Consumer<ScriptOutput> importer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ScriptOutput out = new ScriptOutput(bytes);
        importer.accept(out);
        out.flush();
        return bytes.toString(UTF_8);
    }
}
