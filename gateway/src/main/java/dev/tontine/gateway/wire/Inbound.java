package dev.tontine.gateway.wire;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A firm's message.
 *
 * @param body the fields outside any group
 * @param groups each group's entries, by the tag of its count. A nested entry also has the first field of its parent
 * @param fault why it is to be rejected, if it is. Its fields may then be incomplete
 * @param length its bytes on the wire
 */
public record Inbound(
        String type,
        Fields header,
        Fields body,
        Map<Integer, List<Fields>> groups,
        @Nullable Malformed fault,
        int length) {

    /** A sequence number that is missing or impossible. */
    public static final int NO_NUMBER = -1;

    private static final int HIGHEST_NUMBER = 2_000_000_000;

    /** Its MsgSeqNum, or {@link #NO_NUMBER}. */
    public int number() {
        return sequenceNumber(header.get(Tag.MSG_SEQ_NUM, ""));
    }

    public List<Fields> group(int countTag) {
        return groups.getOrDefault(countTag, List.of());
    }

    /** Reads a number from 0 to 2,000,000,000, or gives {@link #NO_NUMBER}. */
    public static int sequenceNumber(String text) {
        try {
            int number = Integer.parseInt(text);
            return number < 0 || number > HIGHEST_NUMBER ? NO_NUMBER : number;
        } catch (NumberFormatException e) {
            return NO_NUMBER;
        }
    }

    /** It may hold a password. */
    @Override
    public String toString() {
        return "message " + number();
    }
}
