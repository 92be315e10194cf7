package dev.tontine.node.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.client.VenueCommands;
import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.engine.Actor;
import dev.tontine.engine.EngineRestorer;
import dev.tontine.engine.MessageSink;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Prices;
import dev.tontine.script.EventPrinter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two venues that differ only in what is private must send the same bytes. */
class SecrecyTest {
    private static final String HIDER = "HIDER";

    private final Commands commands = new Commands();

    @ParameterizedTest
    @CsvSource({"ALL, 1", "EQUITIES, 2", "BLOCKS, 3"})
    void hiddenOrdersThatNeverTradeChangeNoByte(Profile profile, long seed) {
        Flow flow = new Flow(FlowSettings.of(profile, seed));
        Random random = new Random(seed);
        List<String> events = new ArrayList<>();
        Twin plain = new Twin((buffer, offset, length) -> {
            flow.onEvents(buffer, offset, length);
            collectOthers(buffer, offset, length, events);
        });
        List<String> hidingEvents = new ArrayList<>();
        Twin hiding = new Twin((buffer, offset, length) -> collectOthers(buffer, offset, length, hidingEvents));
        hiding.venue.apply(new VenueCommands().declareFirm(HIDER));
        int stepsWithHiddenOrders = 0;
        for (int step = 0; step < 1000; step++) {
            FlowCommand command = flow.next();
            events.clear();
            plain.venue.apply(command.buffer(), 0, command.length());
            // They go just before they would trade, or by the rules stop a cross or count towards a block.
            if (!events.equals(hiding.eventsOfOthersIfApplied(command))) {
                hiding.venue.apply(commands.massCancel().firm(HIDER));
            }
            hiding.venue.apply(command.buffer(), 0, command.length());
            assertThat(hidingEvents).as("step %d", step).isEqualTo(events);
            hidingEvents.clear();
            stepsWithHiddenOrders += hiding.liveOrders() > plain.liveOrders() ? 1 : 0;
            for (int part = 0; part < 3; part++) {
                int pauseMs = 10 * random.nextInt(20);
                plain.venue.pass(pauseMs);
                hiding.venue.pass(pauseMs);
                if (!hiding.feed.books().isEmpty() && random.nextInt(3) == 0) {
                    hide(hiding, "h" + step + "." + part, random);
                }
            }
        }
        plain.assertSentSameAs(hiding);
        assertThat(stepsWithHiddenOrders).isGreaterThan(500);
        assertThat(plain.diary.read()).anyMatch(line -> line.startsWith("indication"));
    }

    @Test
    void firmsIdsMarkingsAndReservesChangeNoByte() {
        Twin one = run("""
                order id=a firm=A side=sell qty=200 price=20.02
                order id=b firm=B side=buy qty=50 price=20.02
                halt symbol=XYZ
                order id=c firm=B side=buy qty=300 price=20.05
                """);
        Twin other = run("""
                order id=x firm=C side=short locate=yes qty=9000 show=200 price=20.02
                cancel id=x firm=C qty=1000
                order id=y firm=D side=buy qty=50 price=20.02
                halt symbol=XYZ
                order id=z firm=E side=buy qty=7000 show=300 price=20.05
                """);
        one.assertSentSameAs(other);
        assertThat(one.diary.read()).contains("trade 1 50@20.02 REGULAR", "indication 150@20.05 150");
    }

    @Test
    void aTradeDoesNotTellABlockFromAnyOtherHiddenOrder() {
        Twin one = run("""
                order id=a firm=A side=sell qty=500 price=20.00 type=pl
                order id=b firm=B side=buy qty=500 price=20.00 tif=ioc
                """);
        Twin other = run("""
                block id=a firm=A side=sell qty=500 price=20.00
                block id=b firm=B side=buy qty=500 price=20.00
                """);
        one.assertSentSameAs(other);
        assertThat(one.diary.read()).contains("trade 1 500@20.00 REGULAR");
    }

    private static Twin run(String script) {
        Twin twin = new Twin((buffer, offset, length) -> {});
        twin.venue.script("instrument symbol=XYZ close=20.00\n" + script);
        twin.venue.pass(2000);
        return twin;
    }

    /** Enters an undisplayed order within a few cents of the touch, unless it would do anything but rest. */
    private void hide(Twin twin, String id, Random random) {
        Book book = twin.feed.books().get(random.nextInt(twin.feed.books().size()));
        boolean buy = random.nextBoolean();
        long touch = (buy ? book.bids() : book.asks()).bestPrice();
        long price = (touch == Prices.ABSENT ? 20 * Prices.DOLLAR : touch) + (random.nextInt(5) - 2) * Prices.CENT;
        Side side = buy ? Side.BUY : Side.SELL;
        MessageEncoderFlyweight order = random.nextInt(3) == 0
                ? commands.block(book.symbol(), id, side, 500, price).firm(HIDER)
                : commands.limit(book.symbol(), id, side, 300, price)
                        .orderType(random.nextBoolean() ? OrderType.PL : OrderType.MPL)
                        .firm(HIDER);
        FlowCommand command = new FlowCommand(null, "", order.buffer(), Framing.HEADER_LENGTH + order.encodedLength());
        if (twin.eventsOfOthersIfApplied(command).isEmpty()) {
            twin.venue.apply(order);
        }
    }

    /** Keeps trades, routes, and the events that are not about the hiding firm. */
    private static void collectOthers(DirectBuffer buffer, int offset, int length, List<String> events) {
        for (int at = offset; at < offset + length; at += Framing.messageLength(buffer, at)) {
            String event = EventPrinter.text(buffer, at);
            int kind = Framing.templateId(buffer, at);
            if (!event.contains(HIDER) || kind == TradeDecoder.TEMPLATE_ID || kind == RoutedDecoder.TEMPLATE_ID) {
                events.add(event);
            }
        }
    }

    private static String text(DirectBuffer buffer, int offset, int length) {
        byte[] bytes = new byte[length];
        buffer.getBytes(offset, bytes);
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private static final class Twin {
        final List<String> packets = new ArrayList<>();
        final FeedRecorder diary = new FeedRecorder();
        final SimulatedFeed venue;
        final FeedClient feed;

        Twin(MessageSink events) {
            venue = new SimulatedFeed(0, new FeedTap(), events);
            venue.wiretap = (buffer, offset, length) -> packets.add(text(buffer, offset, length));
            feed = venue.subscribe(diary);
            venue.pass(2000);
        }

        int liveOrders() {
            return venue.members.get(0).engine.liveOrders();
        }

        List<String> eventsOfOthersIfApplied(FlowCommand command) {
            List<String> events = new ArrayList<>();
            EngineRestorer copy = new EngineRestorer((buffer, at, length) -> collectOthers(buffer, at, length, events));
            venue.members.get(0).engine.snapshot(copy::accept);
            long timeNs = TimeUnit.MILLISECONDS.toNanos(venue.nowMs);
            copy.finish().apply(Actor.OPERATOR, timeNs, command.buffer(), 0, command.length());
            return events;
        }

        void assertSentSameAs(Twin other) {
            assertThat(other.packets).isEqualTo(packets);
            assertThat(snapshot()).isEqualTo(other.snapshot());
        }

        private String snapshot() {
            FeedWriter out = new FeedWriter(new ChunkQueue(4096, Integer.MAX_VALUE));
            venue.members.get(0).writeSnapshot(out);
            StringBuilder all = new StringBuilder();
            for (ChunkQueue parts = out.messages; !parts.isEmpty(); parts.removeFirst()) {
                all.append(text(parts.first().bytes, 0, parts.first().length));
            }
            return all.toString();
        }
    }
}
