package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.engine.book.Footprint;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Venue;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;
import org.openjdk.jol.util.Multiset;

/** Builds the costliest states that commands can, and weighs them against what {@link Footprint} allows for. */
class FootprintTest {
    private static final int STOCKS = 500;
    // Prices that differ pairwise in each digit of the level tree, so that nearly every level needs a branch.
    private static final long[] CENTS_APART = {1, 64, 64 * 64, 64 * 64 * 64, 64 * 64 * 64 * 64};
    private static final int PRICES = 1 << CENTS_APART.length;

    static {
        // The engine holds records and lambdas, whose fields cannot otherwise be reached.
        System.setProperty("jol.magicFieldOffset", "true");
        System.setProperty("jol.skipHotspotSAAttach", "true");
    }

    private final Engine engine = new Engine((events, offset, length) -> {});

    @Test
    void shouldAllowForShortReserveOrdersEachAloneAtItsPrice() {
        run("firm id=A\n" + forEachStock("instrument symbol=S#\naway symbol=S# venue=V bid=1@999999.00\n"));
        String orders = IntStream.range(0, PRICES)
                .mapToObj(i ->
                        ("order firm=A symbol=S# id=#-%d side=short locate=yes type=pnp iso=yes qty=2 show=1 price=%s"
                                        + " tif=gtt until=2030-01-01T00:00:00Z\n")
                                .formatted(i, price(i)))
                .collect(Collectors.joining());
        long bytes = bytesKeptBy(forEachStock(orders)) / (STOCKS * PRICES);
        assertThat(engine.liveOrders()).isEqualTo(STOCKS * PRICES);
        assertThat(bytes).isBetween(Footprint.BYTES_PER_ORDER * 3 / 4, Footprint.BYTES_PER_ORDER);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "order symbol=S# side=short locate=yes type=pnp discretion=0.50 tif=gtt until=2030-01-01T00:00:00Z",
                "order symbol=S# side=sell stop=0.50 tif=gtt until=2030-01-01T00:00:00Z",
                "order symbol=S# side=sell type=peg-market offset=1 tif=gtt until=2030-01-01T00:00:00Z",
                "complex legs=buy:1:C1,buy:1:C2,buy:1:C3,buy:1:C4 tif=day"
            })
    void shouldAllowForEachOtherKindOfOrder(String kind) {
        run("firm id=A\n"
                + forEachStock("instrument symbol=S#\ninstrument symbol=C# kind=option underlying=U tick=all-penny\n"));
        String orders = IntStream.range(0, PRICES)
                .mapToObj(i -> "%s firm=A id=#-%d qty=2 price=%s\n".formatted(kind, i, price(i)))
                .collect(Collectors.joining());

        long bytes = bytesKeptBy(forEachStock(orders)) / (STOCKS * PRICES);

        assertThat(engine.liveOrders()).isEqualTo(STOCKS * PRICES);
        assertThat(bytes).isLessThan(Footprint.BYTES_PER_ORDER);
    }

    @Test
    void shouldHoldLimitOrdersAtScatteredPricesInAThirdOfThat() {
        run("firm id=A\n" + forEachStock("instrument symbol=S#\n"));
        String orders = IntStream.range(0, PRICES)
                .mapToObj(i -> "order firm=A symbol=S# id=#-%d side=sell qty=1 price=%s\n".formatted(i, price(i)))
                .collect(Collectors.joining());
        long bytes = bytesKeptBy(forEachStock(orders)) / (STOCKS * PRICES);
        assertThat(engine.liveOrders()).isEqualTo(STOCKS * PRICES);
        assertThat(bytes).isLessThan(Footprint.BYTES_PER_ORDER * 35 / 100);
    }

    @Test
    void shouldAllowForInstrumentsThatEveryVenueQuotes() {
        String quotes = IntStream.range(0, Venue.MAX_AWAY_VENUES)
                .mapToObj(venue -> "away symbol=S# venue=V" + venue + " bid=1@1.00\n")
                .collect(Collectors.joining());
        // The first stop makes the filter that all share, which is among the fixed bytes.
        run("firm id=A\ninstrument symbol=F\norder firm=A symbol=F id=f side=buy qty=1 type=market stop=8.00\n");
        long bytes = bytesKeptBy(forEachStock("instrument symbol=S#\n" + quotes + """
            bands symbol=S# lower=0.50 upper=9.00
                order firm=A symbol=S# id=p side=buy qty=100 price=2.00 type=peg-primary
                order firm=A symbol=S# id=d side=buy qty=100 price=0.90 discretion=0.95
                order firm=A symbol=S# id=e side=sell qty=100 price=5.00 discretion=4.00
                order firm=A symbol=S# id=t side=buy qty=100 type=market stop=8.00
                order firm=A symbol=S# id=u side=sell qty=100 type=market stop=0.60
                block firm=A symbol=S# id=b side=buy qty=100 price=2.00
            block firm=A symbol=S# id=s side=sell qty=100 price=3.00
            mass-cancel firm=A
            """)) / STOCKS;
        assertThat(bytes).isBetween(Footprint.BYTES_PER_INSTRUMENT * 3 / 4, Footprint.BYTES_PER_INSTRUMENT);
    }

    @Test
    void shouldAllowForTheArraysThatAuctionsKeep() {
        int orders = 10_000;
        run("firm id=A\ninstrument symbol=S\n");
        long kept = 0;
        for (String side : List.of("buy", "sell")) {
            run("phase name=closed\nphase name=early\n"
                    + IntStream.range(0, orders)
                            .mapToObj(i -> "order firm=A symbol=S id=%d side=%s qty=1 price=%d tif=open\n"
                                    .formatted(i, side, i + 1))
                            .collect(Collectors.joining()));
            assertThat(engine.liveOrders()).isEqualTo(orders);
            long before = arrayBytes();
            run("phase name=core\n");
            kept += arrayBytes() - before;
        }

        assertThat(kept / orders).isBetween(Footprint.AUCTION_BYTES_PER_ORDER / 2, Footprint.AUCTION_BYTES_PER_ORDER);
    }

    @Test
    void shouldAllowForFirmsWithRiskLimits() {
        int firms = 10 * STOCKS;
        long bytes = bytesKeptBy(IntStream.range(0, firms)
                        .mapToObj(firm -> "firm id=F%d\nrisk firm=F%d max-order-qty=1\n".formatted(firm, firm))
                        .collect(Collectors.joining()))
                / firms;
        assertThat(bytes).isBetween(Footprint.BYTES_PER_FIRM * 3 / 4, Footprint.BYTES_PER_FIRM);
    }

    @Test
    void shouldFollowTheLimits() {
        long before = engine.mostHeapBytes();
        run("limits max-orders=1000000");
        assertThat(before - engine.mostHeapBytes())
                .isEqualTo(3_000_000 * (Footprint.BYTES_PER_ORDER + Footprint.AUCTION_BYTES_PER_ORDER));
    }

    private static String price(int index) {
        long cents = 100;
        for (int digit = 0; digit < CENTS_APART.length; digit++) {
            cents += (index >> digit & 1) * CENTS_APART[digit];
        }
        return "%d.%02d".formatted(cents / 100, cents % 100);
    }

    private static String forEachStock(String commands) {
        return IntStream.range(0, STOCKS)
                .mapToObj(stock -> commands.replace("#", "" + stock))
                .collect(Collectors.joining());
    }

    private long arrayBytes() {
        Multiset<Class<?>> sizes = GraphLayout.parseInstance(engine).getClassSizes();
        return sizes.count(long[].class) + sizes.count(Order[].class);
    }

    private long bytesKeptBy(String script) {
        long before = GraphLayout.parseInstance(engine).totalSize();
        run(script);
        engine.stateHash();
        return GraphLayout.parseInstance(engine).totalSize() - before;
    }

    private void run(String script) {
        SeededDay.encode("auto-declare state=off\n" + script)
                .forEach(command -> engine.apply(Actor.OPERATOR, 0, new UnsafeBuffer(command), 0, command.length));
    }
}
