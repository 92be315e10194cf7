package dev.tontine.gateway.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** A firm's message. The parser fills the same one each time, so keep a {@link #copy}. */
public final class Inbound {
    /** A sequence number that is missing or impossible. */
    public static final int NO_NUMBER = -1;

    private static final int MAX_NUMBER = 2_000_000_000;
    private static final int BYTES_AN_ENTRY = 200;

    private final Fields header = new Fields();
    private final Fields body = new Fields();
    private final Int2ObjectHashMap<List<Fields>> groups = new Int2ObjectHashMap<>();
    private final List<Fields> entries = new ArrayList<>();
    private int entriesUsed;
    private String type = "";
    private @Nullable Malformed fault;
    private int length;

    /** Reads a number from 0 to 2,000,000,000, or gives {@link #NO_NUMBER}. */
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

    /** Its fields, but for those in the groups that the gateway reads. */
    public Fields body() {
        return body;
    }

    /** The entries of a group that the gateway reads. A nested entry also has the first field of its parent. */
    public List<Fields> group(int countTag) {
        List<Fields> group = groups.get(countTag);
        return group == null ? List.of() : group;
    }

    /** Why it is to be rejected, if it is. Its fields may then be incomplete. */
    public @Nullable Malformed fault() {
        return fault;
    }

    /** Its bytes on the wire. */
    public int length() {
        return length;
    }

    /** About how much heap a {@link #copy} takes, beyond what any does. */
    public int heapBytes() {
        return length + entriesUsed * BYTES_AN_ENTRY;
    }

    /** Its MsgSeqNum, or {@link #NO_NUMBER}. */
    public int number() {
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

    /** It may hold a password. */
    @Override
    public String toString() {
        return "message " + number();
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

    /** Only the first fault is told. */
    void onFault(int reason, int tag) {
        if (fault == null) {
            fault = new Malformed(reason, tag);
        }
    }
}
