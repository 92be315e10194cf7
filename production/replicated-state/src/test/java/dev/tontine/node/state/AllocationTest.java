package dev.tontine.node.state;

import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.client.orders.OrderTracker;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.Placement;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.TestAuthenticator;
import java.lang.management.ManagementFactory;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.junit.jupiter.api.Test;

/** Counts every byte that the SDK, its order tracker and the state machine allocate while several firms trade with the rules on. */
class AllocationTest {
    private static final int FIRMS = 4;
    private static final int MAX_ORDER_QTY = 10_000;
    private static final String[] OFFER_IDS = {"s1", "s2", "s3", "s4", "s5", "s6", "s7", "s8"};
    private static final int TRADES_A_ROUND = 12;
    private static final int ROUNDS_MEASURED = Boolean.getBoolean("tontine.full") ? 10_000 : 2_000;
    private static final int ROUNDS_TO_FILL_A_HISTORY = 10_000;

    /** The engine keeps this many trades for busts, and grows until it has them. */
    private static final int TRADES_KEPT = 1 << 20;

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final Exchange exchange = new Exchange(Limits.STANDARD, ExchangeObserver.NONE);
    private final Commands commands = new Commands();
    private final VenueCommands venue = new VenueCommands();
    private final Counters counters = new Counters();
    private final TontineClient[] traders = new TontineClient[FIRMS];
    private final OrderTracker[] trackers = new OrderTracker[FIRMS];
    private TontineClient operator;
    private long timeNs;
    private int rounds;

    @Test
    void sendingMatchingAndReportingAllocateNothing() {
        openVenue();
        while (rounds * TRADES_A_ROUND <= TRADES_KEPT) {
            tradeOneRound();
        }

        assertAllocatesNothing(this::tradeOneRound);
        assertThat(counters.trades).isEqualTo(TRADES_A_ROUND * ROUNDS_MEASURED);
        assertThat(counters.swept).isEqualTo(1_200L * ROUNDS_MEASURED);
        assertThat(counters.replaces).isEqualTo(2 * ROUNDS_MEASURED);
        assertThat(counters.cancels).isEqualTo(2 * ROUNDS_MEASURED);
        assertThat(counters.selfTradesPrevented).isEqualTo(ROUNDS_MEASURED);
        assertThat(counters.riskRefusals).isEqualTo(ROUNDS_MEASURED);
        assertThat(counters.repricings).isGreaterThanOrEqualTo(ROUNDS_MEASURED);
    }

    @Test
    void notedOrdersAndQuotesAndAnIdleHostedClientAllocateNothing() {
        operator = logIn(FIRMS, "ops", LoginRole.OPERATOR, "");
        send(
                operator,
                venue.listInstrument("C", InstrumentKind.OPTION)
                        .underlying("XYZ")
                        .expiry(20270115)
                        .strike(DOLLAR)
                        .putOrCall(PutOrCall.CALL));
        send(operator, venue.declareFirm("A").marketMaker(Flag.YES));
        TontineClient fix = new DirectTransport(exchange, 0, () -> timeNs)
                .logInHosted(TestAuthenticator.account("fix", LoginRole.TRADER, "A"), counters);
        UnsafeBuffer bySeries = new UnsafeBuffer(
                Records.note("an order", options -> options.hasCommand(true).stpIsDefault(true), DOLLAR));
        UnsafeBuffer plain = new UnsafeBuffer(Records.withCommand("anything else"));
        Runnable round = () -> {
            sendNoted(
                    fix,
                    bySeries,
                    commands.limit("", "F2.1", Side.BUY, 1, 50 * CENT).stp(SelfTradeMode.NEWEST));
            sendNoted(fix, plain, commands.quote("C", 1 + ++rounds % 2, DOLLAR, 0, 0));
            sendNoted(fix, plain, commands.cancel("F2.1"));
            fix.poll();
            fix.poll();
        };

        for (int i = 0; i < ROUNDS_TO_FILL_A_HISTORY; i++) {
            round.run();
        }
        assertAllocatesNothing(round);
        assertThat(counters.cancels).isEqualTo(ROUNDS_MEASURED);
    }

    /** Needs the tests' JVM flags: C2 would allocate on this thread as it compiles, and hide what does not escape. */
    private void assertAllocatesNothing(Runnable round) {
        counters.reset();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < ROUNDS_MEASURED; i++) {
            round.run();
        }
        long allocatedBytes = threads.getCurrentThreadAllocatedBytes() - before;
        assertThat(allocatedBytes).as("bytes in %d rounds", ROUNDS_MEASURED).isZero();
    }

    private void openVenue() {
        operator = logIn(FIRMS, "ops", LoginRole.OPERATOR, "");
        send(operator, venue.listInstrument("XYZ", InstrumentKind.EQUITY).priorClose(10 * DOLLAR));
        for (int i = 0; i < FIRMS; i++) {
            traders[i] = logIn(i, "trader-" + i, LoginRole.TRADER, "F" + i);
            send(
                    operator,
                    venue.setRiskLimits("F" + i)
                            .maxOrderQty(MAX_ORDER_QTY)
                            .maxOrderValue(100_000 * DOLLAR)
                            .maxExposure(1_000_000 * DOLLAR)
                            .priceBandBps(1_000)
                            .maxOrdersPerSecond(100_000));
        }
    }

    /** Firms take turns, and prices move. The book is empty again at the end. */
    private void tradeOneRound() {
        timeNs += 1_000_000;
        TontineClient buyer = traders[++rounds % FIRMS];
        TontineClient seller = traders[(rounds + 1) % FIRMS];
        long price = 10 * DOLLAR + rounds % 50 * CENT;

        send(operator, venue.awayQuote("XYZ", "AWAY", 100, price - 20 * CENT, 100, price + 20 * CENT));
        send(
                seller,
                commands.limit("XYZ", "mid", Side.SELL, 100, price - DOLLAR / 2).orderType(OrderType.MPL));
        send(seller, commands.limit("XYZ", "dark", Side.SELL, 100, price).orderType(OrderType.PL));
        send(seller, commands.limit("XYZ", "reserve", Side.SELL, 200, price).show(100));
        for (int i = 0; i < OFFER_IDS.length; i++) {
            send(
                    seller,
                    commands.limit("XYZ", OFFER_IDS[i], Side.SHORT, 100, price + i * CENT)
                            .locate(Flag.YES)
                            .stp(SelfTradeMode.NEWEST));
        }

        send(buyer, commands.limit("XYZ", "bid", Side.BUY, 300, price - 19 * CENT));
        send(buyer, commands.replace("bid").price(price - 18 * CENT));
        send(buyer, commands.replace("bid").qty(200));
        send(buyer, commands.cancel("bid").qty(100));
        send(buyer, commands.cancel("bid"));
        send(buyer, commands.limit("XYZ", "large", Side.BUY, MAX_ORDER_QTY + 1, price));

        send(buyer, commands.limit("XYZ", "own", Side.SELL, 100, price + CENT).stp(SelfTradeMode.OLDEST));
        send(
                buyer,
                commands.limit("XYZ", "sweep", Side.BUY, 1_200, price + 10 * CENT)
                        .tif(TimeInForce.IOC)
                        .stp(SelfTradeMode.OLDEST));
        seller.poll();
        counters.swept += trackers[rounds % FIRMS].order("sweep").filledQty();
    }

    private TontineClient logIn(int sessionId, String name, LoginRole role, String firm) {
        ReportListener listener =
                role == LoginRole.TRADER ? trackers[sessionId] = new OrderTracker(counters) : counters;
        return new DirectTransport(exchange, sessionId, () -> timeNs)
                .logIn(TestAuthenticator.account(name, role, firm), listener);
    }

    private static void send(TontineClient client, MessageEncoderFlyweight command) {
        client.send(command);
        client.poll();
    }

    private static void sendNoted(TontineClient client, UnsafeBuffer note, MessageEncoderFlyweight command) {
        client.sideChannel()
                .sendNoted(note, note.capacity(), command.buffer(), Framing.HEADER_LENGTH + command.encodedLength());
    }

    private static final class Counters implements ReportListener {
        long trades;
        long replaces;
        long cancels;
        long selfTradesPrevented;
        long riskRefusals;
        long repricings;
        long swept;
        private long lastTrade;

        void reset() {
            trades = replaces = cancels = selfTradesPrevented = riskRefusals = repricings = swept = 0;
        }

        // Both firms are told of each trade.
        @Override
        public void onTrade(Report report, TradeDecoder trade) {
            if (trade.number() > lastTrade) {
                lastTrade = trade.number();
                trades++;
            }
        }

        @Override
        public void onReplaced(Report report, ReplacedDecoder replaced) {
            replaces++;
        }

        @Override
        public void onCancelled(Report report, CancelledDecoder cancelled) {
            cancels += cancelled.reason() == CancelReason.USER ? 1 : 0;
            selfTradesPrevented += cancelled.reason() == CancelReason.SELF_TRADE ? 1 : 0;
        }

        @Override
        public void onRejected(Report report, RejectedDecoder rejected) {
            riskRefusals += rejected.reason() == RejectReason.RISK ? 1 : 0;
        }

        @Override
        public void onPlaced(Report report, PlacedDecoder placed) {
            repricings += placed.cause() == Placement.REPRICED ? 1 : 0;
        }
    }
}
