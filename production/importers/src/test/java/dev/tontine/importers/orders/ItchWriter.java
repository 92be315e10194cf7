package dev.tontine.importers.orders;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Writes a small ITCH 5.0 file. */
public final class ItchWriter {
    private final ByteBuffer file = ByteBuffer.allocate(1 << 16);
    private int timeNs;

    public ItchWriter at(int newTimeNs) {
        timeNs = newTimeNs;
        return this;
    }

    public ItchWriter add(long id, char side, int shares, String stock, int price) {
        start('A', 36)
                .putLong(id)
                .put((byte) side)
                .putInt(shares)
                .put(stock(stock))
                .putInt(price);
        return this;
    }

    public ItchWriter execute(long id, int shares) {
        start('E', 31).putLong(id).putInt(shares).putLong(0);
        return this;
    }

    public ItchWriter executeAt(long id, int shares, char printable, int price) {
        start('C', 36)
                .putLong(id)
                .putInt(shares)
                .putLong(0)
                .put((byte) printable)
                .putInt(price);
        return this;
    }

    public ItchWriter cancel(long id, int shares) {
        start('X', 23).putLong(id).putInt(shares);
        return this;
    }

    public ItchWriter delete(long id) {
        start('D', 19).putLong(id);
        return this;
    }

    public ItchWriter replace(long id, long newId, int shares, int price) {
        start('U', 35).putLong(id).putLong(newId).putInt(shares).putInt(price);
        return this;
    }

    public ItchWriter tradingState(String stock, char state) {
        start('H', 25).put(stock(stock)).put((byte) state).put(new byte[5]);
        return this;
    }

    public ItchWriter operationalState(String stock, char market, char state) {
        start('h', 21).put(stock(stock)).put((byte) market).put((byte) state);
        return this;
    }

    /** The file's messages, each with its length. */
    public static List<byte[]> messagesOf(byte[] file) {
        List<byte[]> messages = new ArrayList<>();
        for (int at = 0; at < file.length; at += 2 + file[at + 1]) {
            messages.add(Arrays.copyOfRange(file, at, at + 2 + file[at + 1]));
        }
        return messages;
    }

    public static byte[] join(Stream<byte[]> parts) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        parts.forEach(file::writeBytes);
        return file.toByteArray();
    }

    public ItchWriter other(char type, int length) {
        start(type, length).put(new byte[length - 11]);
        return this;
    }

    public byte[] bytes() {
        return Arrays.copyOf(file.array(), file.position());
    }

    private ByteBuffer start(char type, int length) {
        return file.putShort((short) length).put((byte) type).put(new byte[6]).putInt(timeNs);
    }

    private static byte[] stock(String stock) {
        return "%-8s".formatted(stock).getBytes(US_ASCII);
    }
}
