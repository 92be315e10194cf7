package dev.tontine.script;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.tontine.input.Numbers;
import dev.tontine.input.Times;
import java.time.Instant;
import java.util.Locale;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** A count, price, date or time. A value too large for its field is sent as the largest that fits. */
record NumberValue(int offset, int size, boolean optional, Unit unit) implements Value {
    private static final String NONE = "none";

    /** What the number counts. */
    enum Unit {
        COUNT,
        PRICE,
        DATE,
        TIME
    }

    @Override
    public void parse(String text, MutableDirectBuffer message, int base, Numbers numbers) {
        if (optional && text.equalsIgnoreCase(NONE)) {
            clear(message, base);
            return;
        }
        long number = switch (unit) {
            case COUNT -> numbers.whole(text);
            case PRICE -> numbers.priceMicros(text);
            case DATE -> Times.yyyymmdd(text);
            case TIME -> Times.epochNanos(text);
        };
        put(message, base, Math.max(-maxValue(), Math.min(maxValue(), number)));
    }

    @Override
    public void print(DirectBuffer message, int base, TextBuffer out) {
        if (isAbsent(message, base)) {
            out.append(NONE);
            return;
        }
        long number = get(message, base);
        switch (unit) {
            case COUNT -> out.appendNumber(number);
            case PRICE -> out.appendPrice(number);
            case DATE ->
                out.append(String.format(
                        Locale.ROOT, "%04d-%02d-%02d", number / 10_000, number / 100 % 100, number % 100));
            case TIME -> out.append(Instant.EPOCH.plusNanos(number).toString());
        }
    }

    @Override
    public void clear(MutableDirectBuffer message, int base) {
        put(message, base, optional ? nullValue() : 0);
    }

    @Override
    public boolean isAbsent(DirectBuffer message, int base) {
        return optional && get(message, base) == nullValue();
    }

    @Override
    public Form form() {
        return unit == Unit.COUNT ? Form.NUMBER : Form.WORD;
    }

    long get(DirectBuffer message, int base) {
        return size == Long.BYTES
                ? message.getLong(base + offset, LITTLE_ENDIAN)
                : message.getInt(base + offset, LITTLE_ENDIAN);
    }

    private void put(MutableDirectBuffer message, int base, long number) {
        if (size == Long.BYTES) {
            message.putLong(base + offset, number, LITTLE_ENDIAN);
        } else {
            message.putInt(base + offset, (int) number, LITTLE_ENDIAN);
        }
    }

    private long maxValue() {
        return size == Long.BYTES ? Long.MAX_VALUE : Integer.MAX_VALUE;
    }

    private long nullValue() {
        return -maxValue() - 1;
    }
}
