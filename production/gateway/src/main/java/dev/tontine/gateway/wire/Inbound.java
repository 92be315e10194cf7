package dev.tontine.gateway.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** A firm's message. The parser reuses one instance, so keep only a {@link #copy}. */
public final class Inbound {
    /** A sequence number that is missing or impossible. */
    public static final int NO_NUMBER = -1;

    private static final int MAX_NUMBER = 2_000_000_000;
    private static final int BYTES_PER_ENTRY = 200;

    private final Fields header = new Fields();
    private final Fields body = new Fields();
    private final Int2ObjectHashMap<List<Fields>> groups = new Int2ObjectHashMap<>();
    private final List<Fields> entries = new ArrayList<>();
    private int entriesUsed;
    private String type = "";
    private @Nullable Malformed fault;
    private int length;

    /** Reads a number from 0 to 2,000,000,000, or returns {@link #NO_NUMBER}. */
    public static int sequenceNumber(Fields fields, int tag) {
        int index = fields.indexOf(tag);
        long number = index == Fields.ABSENT ? NO_NUMBER : 0;
        for (int at = 0; number != NO_NUMBER && at < fields.lengthAt(index); at++) {
            int digit = fields.charAt(index, at) - '0';
            number = digit < 0 || digit > 9 || 10 * number + digit > MAX_NUMBER ? NO_NUMBER : 10 * number + digit;
        }
        return (int) number;
    }

    public String type() {
        return type;
    }

    public Fields header() {
        return header;
    }

    /** The body's fields, except those in the groups that the gateway reads. */
    public Fields body() {
        return body;
    }

    /** The entries of a group that the gateway reads. A nested entry also has the first field of its parent. */
    public List<Fields> group(int countTag) {
        List<Fields> group = groups.get(countTag);
        return group == null ? List.of() : group;
    }

    /** Why the message must be rejected, or null. If there is a fault, the fields may be incomplete. */
    public @Nullable Malformed fault() {
        return fault;
    }

    /** The message's length on the wire. */
    public int length() {
        return length;
    }

    /** Roughly how much heap a {@link #copy} takes, beyond the fixed overhead. */
    public int heapBytes() {
        return length + entriesUsed * BYTES_PER_ENTRY;
    }

    /** The MsgSeqNum (34), or {@link #NO_NUMBER}. */
    public int msgSeqNum() {
        return sequenceNumber(header, Tag.MSG_SEQ_NUM);
    }

    public Inbound copy() {
        Inbound copy = new Inbound();
        copy.start(type, length);
        copy.header.addAll(header);
        copy.body.addAll(body);
        groups.forEachInt(
                (tag, group) -> group.forEach(entry -> copy.addEntry(tag).addAll(entry)));
        copy.fault = fault;
        return copy;
    }

    /** Leaves out the fields, which may include a password. */
    @Override
    public String toString() {
        return "message " + msgSeqNum();
    }

    void start(String newType, int newLength) {
        type = newType;
        length = newLength;
        fault = null;
        header.clear();
        body.clear();
        if (entriesUsed > 0) {
            groups.values().forEach(List::clear);
            entriesUsed = 0;
        }
    }

    Fields addEntry(int countTag) {
        if (entriesUsed == entries.size()) {
            entries.add(new Fields());
        }
        Fields entry = entries.get(entriesUsed++).clear();
        groups.computeIfAbsent(countTag, (IntFunction<List<Fields>>) tag -> new ArrayList<>())
                .add(entry);
        return entry;
    }

    /** Only the first fault is reported. */
    void onFault(int reason, int tag) {
        if (fault == null) {
            fault = new Malformed(reason, tag);
        }
    }
}
