package dev.tontine.node.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.text.Name;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.LongStream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Histories stay within their bounds during a command, and that changes nothing that a replica could see. */
class HistoryBoundsTest {
    private static final int LOGINS = 6;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, 40);
    }

    @Test
    void oneCommandTakesNoMoreThanAllHistoriesMay() {
        Limits limits = new Limits(4, 1024, 2, 1000, 8, 64);
        Logins logins = new Logins(limits);
        TestVenue venue = new TestVenue(limits);
        LongSummaryStatistics blocks = new LongSummaryStatistics();
        venue.exchange = new Exchange(logins, new ExchangeObserver() {
            @Override
            public void onCommand(Sender sender, long request, long timeNs, DirectBuffer command, int at, int length) {
                venue.onCommand(sender, request, timeNs, command, at, length);
            }

            @Override
            public void onReport(Sender login, long number, long request, DirectBuffer event, int at, int length) {
                blocks.accept(blocksIn(logins));
            }
        });
        venue.logIn("ops", LoginRole.OPERATOR, "");
        venue.logIn("a", LoginRole.TRADER, "A");
        venue.script("ops", "instrument symbol=XYZ");
        for (int i = 0; i < 5_000; i++) {
            venue.send("a", new Commands().limit("XYZ", "b" + i, Side.BUY, 100, 1_000_000));
        }
        assertThat(venue.exchange.engine().liveOrders()).isEqualTo(5_000);

        venue.script("ops", "kill-switch firm=A");

        assertThat(venue.exchange.engine().liveOrders()).isZero();
        assertThat(blocks.getMax()).isEqualTo(limits.totalBlocks());
    }

    @Test
    void fullHistoriesOfEveryLoginFitTheHeapAllowedForThem() {
        Limits limits = Limits.STANDARD;
        int sessions = 100;
        DirectBuffer event = eventOf(limits.blockBytes() / 2);
        long before = Heap.bytesInUse();
        Logins logins = new Logins(limits);
        List<EgressSession> egressSessions = new ArrayList<>();
        for (int i = 0; i < limits.logins(); i++) {
            Login login = logins.add("login-" + i, LoginRole.TRADER, Name.of("F" + i));
            for (int report = 0; report < 3; report++) {
                login.history.append(0, 0, event, 0, event.capacity());
                logins.trimIfOverLimit();
            }
            if (i < sessions) {
                egressSessions.add(
                        new EgressSession(null, logins, i, (head, headLength, body, offset, length) -> true));
            }
        }

        long taken = Heap.bytesInUse() - before;
        Reference.reachabilityFence(egressSessions);

        assertThat(taken).isBetween(limits.mostHeapBytes(sessions) * 9 / 10, limits.mostHeapBytes(sessions));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void trimmingDuringACommandLeavesWhatTrimmingAfterItWould(long seed) {
        Random random = new Random(seed);
        Limits limits =
                new Limits(LOGINS, 256, random.nextInt(1, 8), 4, random.nextInt(1, 20), random.nextInt(LOGINS, 30));
        Logins during = withLogins(limits);
        Logins after = withLogins(limits);
        int overdrawn = 0;
        for (int command = 0; command < 500; command++) {
            comeGoOrAcknowledge(random, during, after);
            int favourite = random.nextInt(LOGINS);
            for (int reports = random.nextInt(random.nextInt(5) == 0 ? 300 : 5); reports > 0; reports--) {
                int login = random.nextBoolean() ? favourite : random.nextInt(LOGINS);
                DirectBuffer event = eventOf(Long.BYTES * random.nextInt(1, 16));
                during.all().get(login).history.append(command, reports, event, 0, event.capacity());
                after.all().get(login).history.append(command, reports, event, 0, event.capacity());
                during.trimIfOverLimit();
            }
            overdrawn += blocksIn(after) > limits.totalBlocks() ? 1 : 0;
            during.trim();
            after.trim();

            assertThat(stateOf(during)).as("command %d", command).isEqualTo(stateOf(after));
        }
        assertThat(overdrawn).isGreaterThan(20);
    }

    private static void comeGoOrAcknowledge(Random random, Logins... twins) {
        int index = random.nextInt(LOGINS);
        int dice = random.nextInt(4);
        int reportsBehind = random.nextInt(3) * random.nextInt(20);
        for (Logins logins : twins) {
            Login login = logins.all().get(index);
            switch (dice) {
                case 0 -> logins.bind(login, Login.NO_SESSION);
                case 1 -> logins.bind(login, index);
                default -> login.history.acknowledge(login.history.lastReport() - reportsBehind);
            }
        }
    }

    private static Logins withLogins(Limits limits) {
        Logins logins = new Logins(limits);
        for (int i = 0; i < LOGINS; i++) {
            logins.bind(logins.add("login-" + i, LoginRole.FEED, Name.EMPTY), i);
        }
        return logins;
    }

    private static DirectBuffer eventOf(int blockLength) {
        UnsafeBuffer event = new UnsafeBuffer(new byte[Framing.HEADER_LENGTH + blockLength]);
        event.putShort(0, (short) blockLength, Framing.ORDER);
        return event;
    }

    private static long blocksIn(Logins logins) {
        return logins.all().stream().mapToLong(login -> login.history.blocks()).sum();
    }

    /** All that a snapshot holds of the histories, and how far behind each login is, which decides when it is paused. */
    private static List<Object> stateOf(Logins logins) {
        List<Object> state = new ArrayList<>();
        for (Login login : logins.all()) {
            state.add(List.of(login.history.acknowledged(), login.history.blocksBehind()));
            for (Block block = login.history.oldest(); block != null; block = block.next) {
                state.add(List.of(block.firstReport, block.count, new UnsafeBuffer(block.bytes, 0, block.length)));
            }
        }
        return state;
    }
}
