package dev.tontine.node.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.engine.Actor;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Prices;
import dev.tontine.script.Script;
import java.util.List;
import java.util.Random;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The engine describes its books to the feed a little at a time, and trades meanwhile. */
class FirstSubscriberTest {
    private static final List<String> SYMBOLS = List.of("X", "Y", "Z");
    private static final int ORDERS = 30_000;
    private static final int COMMANDS_A_POLL = 200;

    private final SimulatedFeed venue = new SimulatedFeed();
    private final SimulatedFeed.Member leader = venue.members.get(0);
    private final Oracle oracle = new Oracle((buffer, offset, length) -> {});
    private final Commands commands = new Commands();
    private final Random random = new Random(1);
    private final FeedRecorder diary = new FeedRecorder();
    private int lastId;

    @BeforeEach
    void fillTheBooks() {
        try (Script script = Script.of("firm id=A\ninstrument symbol=X\ninstrument symbol=Y\ninstrument symbol=Z")) {
            script.forEachCommand((command, offset, length) -> {
                venue.apply(command, offset, length);
                oracle.engine.apply(Actor.OPERATOR, 0, command, offset, length);
            });
        }
        for (int i = 0; i < ORDERS; i++) {
            enter(1 + random.nextInt(50));
        }
        venue.pass(10);
    }

    @Test
    void noPollDescribesMoreThanItsShareAndTheBooksComeOutRight() {
        FeedClient feed = venue.subscribe(diary);
        int polls = 0;
        for (; polls < ORDERS && !leader.publisher.isPublishing(); polls++) {
            for (int i = 0; i < COMMANDS_A_POLL; i++) {
                trade();
            }
            // The two beyond its share end the commands' update and its own.
            assertThat(messagesWrittenByAPoll()).isLessThanOrEqualTo(FeedTap.DESCRIBED_PER_POLL + COMMANDS_A_POLL + 2);
            leader.publisher.poll(0);
        }
        venue.pass(2000);

        assertThat(polls).isBetween(20, 30);
        assertThat(feed.isLive()).isTrue();
        assertThat(diary.staleCauses).isEmpty();
        SYMBOLS.forEach(symbol -> oracle.assertSame(feed, symbol));
    }

    @Test
    void describingWaitsForTheFeedsThread() {
        venue.subscribe(diary);

        assertThat(messagesWrittenByAPoll()).isPositive();
        assertThat(messagesWrittenByAPoll()).isZero();
    }

    private long messagesWrittenByAPoll() {
        ChunkQueue queue = leader.tap.handover.writer().messages;
        long before = queue.added();
        leader.tap.poll(leader.engine, venue.nowMs);
        return queue.added() - before;
    }

    private void trade() {
        if (random.nextBoolean()) {
            enter(random.nextInt(-3, 50));
        } else {
            apply(commands.cancel(Integer.toString(random.nextInt(lastId))).firm("A"));
        }
    }

    private void enter(int centsBehindMid) {
        boolean buy = random.nextBoolean();
        long price = 20 * Prices.DOLLAR + (buy ? -centsBehindMid : centsBehindMid) * Prices.CENT;
        String symbol = SYMBOLS.get(random.nextInt(SYMBOLS.size()));
        apply(commands.limit(
                        symbol, Integer.toString(++lastId), buy ? Side.BUY : Side.SELL, 1 + random.nextInt(500), price)
                .firm("A"));
    }

    private void apply(MessageEncoderFlyweight command) {
        venue.apply(command);
        oracle.engine.apply(Actor.OPERATOR, 0, command.buffer(), 0, Framing.HEADER_LENGTH + command.encodedLength());
    }
}
