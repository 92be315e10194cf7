package dev.tontine.importers.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tontine.input.TextFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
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

    /** Order 1 drops out of the top level, and is gone by the time that order 3 trades below it. */
    public static final String SHALLOW_LOBSTER = """
            1,1,1,10,100000,1
            2,1,2,10,100100,1
            3,3,2,10,100100,1
            4,1,3,10,99900,1
            5,4,3,10,99900,1
            """;

    private Imports() {}

    public static byte[] itchSample() {
        return new ItchWriter()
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
        return script(out -> out.itch("file", new ByteArrayInputStream(file), List.of()));
    }

    public static String lobster(byte[] file, int levels) {
        return script(out -> out.lobster(TextFile.of("file", new ByteArrayInputStream(file)), "X", levels));
    }

    private static String script(Consumer<OrderImport> importer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        importer.accept(new OrderImport(bytes, note -> {}));
        return bytes.toString(UTF_8);
    }
}
