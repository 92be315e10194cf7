package dev.tontine.gateway.session;

import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import java.util.List;
import java.util.function.Consumer;

/** A message for a firm, in FIX 4.4 terms. A {@link Dialect} formats it for the session. Instances are reused. */
public final class Outbound {
    private static final Weight[] WEIGHTS = Weight.values();
    // By ordinal. Segment checkpoints store these names, so they must not follow a rename of the constants.
    private static final List<String> STORED_WEIGHTS = List.of("FILL", "USUAL", "EXTRA");
    private static final int HEAD_LENGTH = 2 + Integer.BYTES;

    private final Fields fields = new Fields();
    private final Fields echo = new Fields();
    private String type = "";
    private Weight weight = Weight.DEFAULT;

    /** How much a message matters to the firm. Files store the ordinal, so the order must not change. */
    public enum Weight {
        /** A fill or a bust, which even a reset does not lose. */
        FILL,
        DEFAULT,
        /** Sent only to a session that asks for extra reports. */
        EXTRA
    }

    /** Clears the message for reuse. */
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

    /** The order's own tags and our custom tags, each of which is sent only if the session's dialect allows it. */
    public Fields echo() {
        return echo;
    }

    /** Appends the stored form, with the whole echo or only the tags that every session may be sent. */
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
        start(MsgType.of(record.array(), at + HEAD_LENGTH, fieldsAt), WEIGHTS[record.charAt(at)]);
        fields.addEncoded(record.array(), fieldsAt, echoAt - fieldsAt);
        echo.addEncoded(record.array(), echoAt, record.length() - echoAt);
        return this;
    }

    void save(Consumer<Fields> checkpoint) {
        checkpoint.accept(new Fields().add(Tag.MSG_TYPE, type).add(Tag.TEXT, STORED_WEIGHTS.get(weight.ordinal())));
        checkpoint.accept(fields);
        checkpoint.accept(echo);
    }

    Outbound restore(Lines checkpoint) {
        Fields head = checkpoint.next();
        start(MsgType.of(head), WEIGHTS[STORED_WEIGHTS.indexOf(head.require(Tag.TEXT))]);
        fields.addAll(checkpoint.next());
        echo.addAll(checkpoint.next());
        return this;
    }
}
