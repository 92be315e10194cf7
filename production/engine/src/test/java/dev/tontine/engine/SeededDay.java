package dev.tontine.engine;

import dev.tontine.script.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded limit orders, cancels and replaces in two stocks, with now and then a command of another kind. */
final class SeededDay {
    static final List<String> FIRMS = List.of("A", "A-LONGER-NAME");

    private static final List<String> SYMBOLS = List.of("X", "A-SYMBOL-OF-THREE-WORDS");

    private final SplittableRandom random;
    private final int ids;
    private final StringBuilder script = new StringBuilder("auto-declare state=off\n");

    private SeededDay(long seed, int ids) {
        random = new SplittableRandom(seed);
        this.ids = ids;
    }

    /** Orders take their ids from a range, so that some are duplicates and some changes find no order. */
    static List<byte[]> commands(long seed, int ids, int count) {
        SeededDay day = new SeededDay(seed, ids);
        for (int i = 0; i < count; i++) {
            day.script
                    .append(day.random.nextInt(50) == 0 ? day.disturbance() : day.plain())
                    .append('\n');
        }
        return encode(day.script.toString());
    }

    static List<byte[]> setUp() {
        StringBuilder script = new StringBuilder();
        FIRMS.forEach(firm -> script.append("firm id=" + firm + "\n"));
        // The second stock's trades can trigger the price test.
        script.append("instrument symbol=" + SYMBOLS.get(0) + " close=10.00\n");
        script.append("instrument symbol=" + SYMBOLS.get(1) + " close=11.08\n");
        return encode(script.toString());
    }

    static List<byte[]> encode(String text) {
        List<byte[]> commands = new ArrayList<>();
        try (Script script = Script.of(text)) {
            script.forEachCommand((buffer, offset, length) -> {
                byte[] command = new byte[length];
                buffer.getBytes(offset, command);
                commands.add(command);
            });
        }
        return commands;
    }

    private String plain() {
        return switch (random.nextInt(10)) {
            case 0, 1, 2 -> "cancel" + key();
            case 3 -> "replace" + key() + " price=" + price() + oneOf("", " qty=" + qty(), " leaves=" + qty());
            case 4 -> "replace" + key() + oneOf(" qty=", " leaves=") + qty();
            default -> order() + oneOf("", "", "", " tif=gtc", " capacity=customer", " tif=ioc", " tif=fok");
        };
    }

    private String disturbance() {
        String symbol = " symbol=" + oneOf(SYMBOLS.toArray(String[]::new));
        return switch (random.nextInt(12)) {
            case 0 -> order() + oneOf(" show=1", " stp=newest", " type=pnp");
            case 1 -> "cancel" + key() + " qty=" + qty();
            case 2 -> "away venue=V" + symbol + oneOf("", " bid=5@9.96", " ask=5@10.05");
            case 3 -> "book" + symbol;
            case 4 -> "halt" + symbol + "\n" + plain() + "\nresume" + symbol;
            case 5 -> "limits max-orders=" + oneOf("5", "1000000", "1000000", "1000000");
            case 6 -> "order" + key() + symbol + " side=short locate=yes tif=ioc qty=3 price=" + price();
            case 7 -> "phase name=closed\nphase name=pre-open\n" + plain() + "\nphase name=core";
            case 8 -> "mass-cancel firm=A" + symbol;
            case 9 ->
                "block firm=A id=b" + symbol + " side=buy qty=100 price=9.94\n" + plain() + "\ncancel firm=A id=b";
            case 10 -> "order" + key() + symbol + " side=buy qty=1 price=0.9999";
            default -> "open-orders";
        };
    }

    private String order() {
        return "order" + key() + " symbol=" + oneOf(SYMBOLS.toArray(String[]::new)) + oneOf(" side=buy", " side=sell")
                + " qty=" + qty() + " price=" + price();
    }

    private String key() {
        int id = random.nextInt(ids);
        return " firm=" + FIRMS.get(random.nextInt(2)) + " id=" + (id % 3 == 0 ? "an-id-of-3-words-" : "") + id;
    }

    private String price() {
        int cents = 994 + random.nextInt(13);
        return cents / 100 + "." + cents / 10 % 10 + cents % 10;
    }

    private int qty() {
        return 1 + random.nextInt(9);
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
