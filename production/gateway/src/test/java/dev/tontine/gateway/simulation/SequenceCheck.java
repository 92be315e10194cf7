package dev.tontine.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Checks that no sequence number is written with two contents between resets, by any gateway, read or not. */
final class SequenceCheck {
    static final int DAYS_KEPT = 2;

    private final SimulationContext world;
    private final Map<Integer, FixMessage> firstSent = new HashMap<>();
    private final BitSet gapFilled = new BitSet();

    SequenceCheck(SimulationContext world) {
        this.world = world;
    }

    void onWritten(FixMessage message) {
        int number = message.number();
        if (message.type().equals("4")) {
            int next = message.getInt(36);
            gapFilled.set(number, next);
            for (int skipped = number; skipped < next; skipped++) {
                checkMayBeGapFilled(firstSent.get(skipped));
            }
            return;
        }
        FixMessage first = firstSent.putIfAbsent(number, message);
        if (first != null) {
            world.count(Coverage.NUMBER_SENT_AGAIN);
            assertThat(message.content()).as("what is sent again as %d", number).isEqualTo(first.content());
        } else if (gapFilled.get(number)) {
            checkMayBeGapFilled(message);
        }
    }

    /** A gap fill stands for session messages, and for reports of days that a gateway need not keep. */
    private void checkMayBeGapFilled(FixMessage message) {
        if (message != null
                && !message.isSessionLevel()
                && world.log.daysBegunSince(message.get(56), message.get(60)) < DAYS_KEPT) {
            fail("a gap fill has taken the number of " + message);
        }
    }
}
