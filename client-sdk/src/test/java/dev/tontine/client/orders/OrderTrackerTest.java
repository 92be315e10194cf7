package dev.tontine.client.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TestReports;
import dev.tontine.schema.AcceptedEncoder;
import dev.tontine.schema.AwayFillEncoder;
import dev.tontine.schema.BustedEncoder;
import dev.tontine.schema.ComplexAcceptedEncoder;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.OpenOrderEncoder;
import dev.tontine.schema.RejectedEncoder;
import dev.tontine.schema.ReplacedEncoder;
import dev.tontine.schema.RoutedEncoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeEncoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.text.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrderTrackerTest {
    private static final long TEN = 10 * Prices.DOLLAR;
    private static final ClientConfig LOGIN = ClientConfig.of("127.0.0.1:1", "alice", "0123456789abcdef");
    private static final ReportListener NO_LISTENER = new ReportListener() {};

    @TempDir
    Path dir;

    private OrderTracker tracker = new OrderTracker(NO_LISTENER);
    private long reports;

    @Test
    void followsAnOrderThroughARouteAReplaceAndABust() {
        accept("b", 300);
        tell(event(new RoutedEncoder()).symbol("X").firm("A").id("b").qty(100));
        assertThat(tracker.order("b").awayQty()).isEqualTo(100);
        tell(event(new AwayFillEncoder())
                .symbol("X")
                .firm("A")
                .id("b")
                .qty(100)
                .price(TEN)
                .leaves(200));
        tell(event(new ReplacedEncoder())
                .symbol("X")
                .firm("A")
                .id("b")
                .side(Side.BUY)
                .price(2 * TEN)
                .leaves(50));
        assertThat(tracker.order("b")).hasToString("b X BUY PARTLY_FILLED: 50 open, 100 filled at 10.00");
        buy("b", 7, 50, 13 * Prices.DOLLAR, 0);
        assertThat(tracker.order("b")).hasToString("b X BUY FILLED: 0 open, 150 filled at 11.00");

        bust(7, 50, 13 * Prices.DOLLAR);

        assertThat(tracker.order("b")).hasToString("b X BUY FILLED: 0 open, 100 filled at 10.00");
        assertThat(tracker.positions()).isEqualTo(Map.of("X", 100L));
    }

    @Test
    void aBustLeavesALaterOrderWithTheSameIdAlone() {
        accept("b", 100);
        buy("b", 1, 100, TEN, 0);
        accept("b", 100);
        buy("b", 2, 30, TEN, 70);

        bust(1, 100, TEN);

        assertThat(tracker.order("b").filledQty()).isEqualTo(30);
        assertThat(tracker.position("X")).isEqualTo(30);
    }

    @Test
    void aRejectedDuplicateLeavesTheLiveOrderAlone() {
        accept("live", 100);
        Stream.of("live", "new")
                .forEach(id -> tell(event(new RejectedEncoder())
                        .symbol("X")
                        .firm("A")
                        .id(id)
                        .command(NewOrderEncoder.TEMPLATE_ID)));

        assertThat(tracker.order("live").state()).isEqualTo(OrderState.NEW);
        assertThat(tracker.order("new").state()).isEqualTo(OrderState.REJECTED);
        assertThat(tracker.order("liveé")).isNull();
    }

    @Test
    void aComplexOrderCountsUnitsAtItsNetPrice() {
        tell(event(new ComplexAcceptedEncoder())
                .symbol("C")
                .firm("A")
                .id("c")
                .side(Side.SELL)
                .qty(5)
                .ratio(1));
        tell(event(new ComplexAcceptedEncoder())
                .symbol("X")
                .firm("A")
                .id("c")
                .side(Side.BUY)
                .qty(5)
                .ratio(2));
        tell(event(new TradeEncoder())
                .symbol("C")
                .sellFirm("A")
                .sell("c")
                .sellSide(Side.SELL)
                .qty(3)
                .price(5 * TEN));
        buy("c", 2, 1, TEN, 5);
        buy("c", 3, 5, TEN, 0);

        assertThat(tracker.order("c")).hasToString("c C SELL PARTLY_FILLED: 2 open, 3 filled at -30.00");
        assertThat(tracker.positions()).isEqualTo(Map.of("C", -3L, "X", 6L));
    }

    @Test
    void averagesTheLargestFillsWithoutOverflow() {
        long price = 999_999 * Prices.DOLLAR + 990_000;
        accept("b", 5_000_000);
        IntStream.range(0, 4).forEach(i -> buy("b", i + 1, 4_000_000, price, 1));

        assertThat(tracker.order("b").averagePrice()).isEqualTo(price);
    }

    @Test
    void afterLostReportsItTakesTheVenuesListAndSaysWhatItCannotKnow() {
        accept("gone", 100);
        accept("kept", 100);
        buy("kept", 1, 10, TEN, 90);
        tracker.onReportsLost(reports + 1, reports += 5);
        tracker.onOpenOrdersAsked(9);
        tell(event(new OpenOrderEncoder())
                .symbol("X")
                .firm("A")
                .id("kept")
                .side(Side.BUY)
                .leaves(60)
                .filled(40));
        accept("later", 100);
        assertThat(tracker.isCurrent()).isFalse();

        tracker.onAnswered(9);

        assertThat(tracker.isCurrent()).isTrue();
        assertThat(tracker.lostReports()).isEqualTo(5);
        assertThat(Stream.of("gone", "kept", "later")
                        .map(id -> tracker.order(id).state()))
                .containsExactly(OrderState.LOST, OrderState.PARTLY_FILLED, OrderState.NEW);
        assertThat(tracker.order("kept")).hasToString("kept X BUY PARTLY_FILLED: 60 open, 40 filled at 10.00");
        assertThat(tracker.position("X")).isEqualTo(40);
    }

    @Test
    void goesOnFromItsFileAndPassesOverRepeatedReports() throws IOException {
        accept("b", 100);
        buy("b", 1, 100, TEN, 0);
        tracker.resume(LOGIN);
        tracker.save(dir.resolve("orders"));
        tracker = new OrderTracker(NO_LISTENER);
        tracker.load(dir.resolve("orders"));
        reports--;
        buy("b", 1, 100, TEN, 0);
        assertThat(tracker.position("X")).isEqualTo(100);

        bust(1, 100, TEN);

        assertThat(tracker.order("b").bustedQty()).isEqualTo(100);
        assertThat(tracker.positions()).isEmpty();
        assertThatThrownBy(() -> tracker.resume(ClientConfig.of("127.0.0.1:1", "bob", "0123456789abcdef")))
                .hasMessageContaining("follows alice");
    }

    @Test
    void refusesAFileThatIsCutChangedOrAnotherFirms() throws IOException {
        accept("b", 100);
        Path file = dir.resolve("orders");
        tracker.save(file);
        byte[] whole = Files.readAllBytes(file);
        assertThatThrownBy(() -> OrderTracker.forFirm("B", NO_LISTENER).load(file))
                .hasMessageContaining("orders of B");
        OrderTracker fresh = new OrderTracker(NO_LISTENER);
        for (int i = 0; i < whole.length; i++) {
            byte[] changed = whole.clone();
            changed[i] ^= 1;
            for (byte[] bad : List.of(changed, Arrays.copyOf(whole, i))) {
                Files.write(file, bad);
                assertThatThrownBy(() -> fresh.load(file)).hasMessageContaining(file.toString());
            }
        }
        assertThat(fresh.order("b")).isNull();
    }

    @Test
    void forgetsTheOldestEndedOrdersAndNoOpenOne() {
        accept("open", 100);
        for (int i = 0; i < OrderTracker.REMEMBERED + 2; i++) {
            accept("o" + i, 1);
            buy("o" + i, i + 1, 1, TEN, 0);
        }

        bust(1, 1, TEN);

        assertThat(tracker.order("o0")).isNull();
        assertThat(tracker.order("o2").state()).isEqualTo(OrderState.FILLED);
        assertThat(tracker.order("o" + (OrderTracker.REMEMBERED + 1)).filledQty())
                .isOne();
        assertThat(tracker.order("open").openQty()).isEqualTo(100);
        assertThat(tracker.position("X")).isEqualTo(OrderTracker.REMEMBERED + 1);
    }

    @Test
    void saysWhatToDoWhenALoginIsToldOfTwoFirms() {
        accept("b", 100);

        assertThatThrownBy(() ->
                        tell(event(new AcceptedEncoder()).symbol("X").firm("B").id("b")))
                .hasMessageContaining("forFirm");
    }

    private void accept(String id, int qty) {
        tell(event(new AcceptedEncoder())
                .symbol("X")
                .firm("A")
                .id(id)
                .side(Side.BUY)
                .price(TEN)
                .qty(qty));
    }

    private void buy(String id, long trade, int qty, long price, int leaves) {
        tell(event(new TradeEncoder())
                .symbol("X")
                .buyFirm("A")
                .buy(id)
                .number(trade)
                .qty(qty)
                .price(price)
                .buyLeaves(leaves));
    }

    private void bust(long trade, int qty, long price) {
        tell(event(new BustedEncoder())
                .symbol("X")
                .buyFirm("A")
                .trade(trade)
                .qty(qty)
                .price(price));
    }

    private static <E extends MessageEncoderFlyweight> E event(E encoder) {
        return Framing.start(encoder, new UnsafeBuffer(new byte[256]), new MessageHeaderEncoder());
    }

    private void tell(MessageEncoderFlyweight event) {
        tracker.onReport(TestReports.of(++reports, event));
    }
}
