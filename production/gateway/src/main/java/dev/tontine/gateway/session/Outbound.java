package dev.tontine.gateway.session;

import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.gateway.wire.Type;
import java.util.function.Consumer;

/** A message for a firm, in the terms of FIX 4.4. A {@link Dialect} makes it the session's. One is filled again and again. */
public final class Outbound {
    private static final Weight[] WEIGHTS = Weight.values();
    private static final int HEAD_LENGTH = 2 + Integer.BYTES;

    private final Fields fields = new Fields();
    private final Fields echo = new Fields();
    private String type = "";
    private Weight weight = Weight.DEFAULT;

    /** How much it matters to the firm. Stored messages have the ordinal. */
    public enum Weight {
        /** A fill or a bust, which even a reset does not lose. */
        FILL,
        DEFAULT,
        /** Sent only to a session that asks for extra reports. */
        EXTRA
    }

    /** Empties it for another message. */
    public Outbound start(String newType, Weight newWeight) {
        type = newType;
        weight = newWeight;
        fields.clear();
        echo.clear();
        return this;
    }

    public Outbound set(String newType, Fields newFields) {
        start(newType, Weight.DEFAULT).fields.addAll(newFields);
        return this;
    }

    public String type() {
        return type;
    }

    public Weight weight() {
        return weight;
    }

    public Fields fields() {
        return fields;
    }

    /** An order's own tags, and ours that are not standard: sent as far as the session takes them. */
    public Fields echo() {
        return echo;
    }

    /** Appends its stored form, with all of its echo or only what any session may be sent. */
    void appendTo(Text record, boolean wholeEcho) {
        record.append((char) weight.ordinal()).append((char) type.length());
        record.appendBinary(fields.encoded().length(), Integer.BYTES)
                .append(type)
                .append(fields.encoded());
        for (int i = 0; i < echo.size(); i++) {
            if (wholeEcho || Dialect.isAlwaysEchoed(echo.tagAt(i), Format.NEWEST)) {
                echo.appendEncoded(i, record);
            }
        }
    }

    Outbound read(Text record, int at) {
        int fieldsAt = at + HEAD_LENGTH + record.charAt(at + 1);
        int echoAt = fieldsAt + (int) record.binaryAt(at + 2, Integer.BYTES);
        start(Type.of(record.array(), at + HEAD_LENGTH, fieldsAt), WEIGHTS[record.charAt(at)]);
        fields.addEncoded(record.array(), fieldsAt, echoAt - fieldsAt);
        echo.addEncoded(record.array(), echoAt, record.length() - echoAt);
        return this;
    }

    void save(Consumer<Fields> checkpoint) {
        checkpoint.accept(new Fields().add(Tag.MSG_TYPE, type).add(Tag.TEXT, weight.name()));
        checkpoint.accept(fields);
        checkpoint.accept(echo);
    }

    Outbound restore(Lines checkpoint) {
        Fields head = checkpoint.next();
        start(Type.of(head), Weight.valueOf(head.require(Tag.TEXT)));
        fields.addAll(checkpoint.next());
        echo.addAll(checkpoint.next());
        return this;
    }
}
