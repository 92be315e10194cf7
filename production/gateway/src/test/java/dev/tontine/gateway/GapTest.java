package dev.tontine.gateway;

import static dev.tontine.gateway.TestFirm.assertHave;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.wire.FixVersion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A firm whose resend itself lacks messages. Each order's ClOrdID is its MsgSeqNum. */
class GapTest {
    private static final String BUY = "21=1|55=XYZ|54=1|38=100|40=2|44=5|60=20260101-10:00:00|11=";

    @TempDir
    Path dir;

    private TestVenue venue;
    private TestFirm firm;

    @BeforeEach
    void logOn() {
        venue = new TestVenue(dir);
        venue.script("instrument symbol=XYZ");
        firm = venue.trader("a", "A", FixVersion.FIX_4_4).on(venue.gateway());
    }

    @Test
    void shouldAskOnceMoreForWhatAResendSkips() {
        openGapUpTo(6);

        assertHave(resend(2, 4, 5, 6), "150=0|11=2", "35=2|7=3|16=0");
        assertHave(resend(3, 4, 5, 6), "11=3", "11=4", "11=5", "11=6");
    }

    @Test
    void shouldAskOnceMoreWhenAResendLacksItsFirstMessage() {
        openGapUpTo(4);

        assertHave(resend(3, 4), "35=2|7=2|16=0");
        assertHave(resend(2, 3, 4), "11=2", "11=3", "11=4");
    }

    @Test
    void shouldAskAgainWhenAGapHasNotNarrowedForTenSeconds() {
        openGapUpTo(4);
        assertHave(resend(2), "11=2");

        venue.pass(9000);
        assertThat(firm.call("0", "")).isEmpty();
        venue.pass(1000);
        assertHave(firm.call("0", ""), "35=2|7=3|16=0");
        assertThat(firm.call("0", "")).isEmpty();
        assertHave(resend(3), "11=3", "11=4");
    }

    @Test
    void shouldNotAskAgainWhileASlowResendGoesOn() {
        openGapUpTo(6);

        for (int number = 2; number < 5; number++) {
            venue.pass(6000);
            assertThat(firm.call("0", "")).isEmpty();
            assertHave(resend(number), "11=" + number);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void shouldTakeEveryOrderOnceAndInTurnThoughEachResendLosesSome(long seed) {
        int last = 60;
        SplittableRandom random = new SplittableRandom(seed);
        openGapUpTo(last);

        List<String> taken = new ArrayList<>();
        List<String> answers = resendAllButSome(2, last, random);
        for (int turn = 0; turn < 100 && taken.size() < last - 1; turn++) {
            List<String> next = new ArrayList<>();
            for (String answer : answers) {
                if (answer.contains("|35=2|")) {
                    next.addAll(resendAllButSome(Integer.parseInt(TestFirm.valueIn(answer, 7)), last, random));
                } else if (answer.contains("|35=8|")) {
                    taken.add(TestFirm.valueIn(answer, 11));
                }
            }
            if (next.isEmpty()) {
                venue.pass(10_000);
                next.addAll(firm.call("0", ""));
            }
            answers = next;
        }

        assertThat(taken)
                .isEqualTo(
                        IntStream.rangeClosed(2, last).mapToObj(String::valueOf).toList());
    }

    private void openGapUpTo(int number) {
        firm.next = number;
        assertHave(firm.call("D", BUY + number), "35=2|7=2|16=0");
    }

    private List<String> resendAllButSome(int from, int last, SplittableRandom random) {
        return resend(IntStream.rangeClosed(from, last)
                .filter(number -> random.nextInt(3) > 0)
                .toArray());
    }

    private List<String> resend(int... numbers) {
        for (int number : numbers) {
            firm.resend(number, "D", BUY + number);
        }
        venue.settle();
        return firm.read();
    }
}
