package dev.tontine.benchmarks.workload;

import dev.tontine.schema.AwayQuoteEncoder;
import dev.tontine.schema.CancelOrderEncoder;
import dev.tontine.schema.ChangePhaseEncoder;
import dev.tontine.schema.DeclareFirmEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.KillSwitchEncoder;
import dev.tontine.schema.ListInstrumentEncoder;
import dev.tontine.schema.Listing;
import dev.tontine.schema.MassCancelEncoder;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.NewBlockOrderEncoder;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.QueryOrdersEncoder;
import dev.tontine.schema.QuoteEncoder;
import dev.tontine.schema.ReplaceOrderEncoder;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.SelfTradeReach;
import dev.tontine.schema.SetRiskLimitsEncoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TapeTradeEncoder;
import dev.tontine.schema.TickTable;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.Versions;
import dev.tontine.schema.text.Prices;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.agrona.concurrent.UnsafeBuffer;

/** Encodes the few commands that generated workloads need. Prices are in cents, and ids are numbers. */
public final class WorkloadBuilder {
    private static final int ABSENT = NewOrderEncoder.showNullValue();

    private final UnsafeBuffer buffer = new UnsafeBuffer(new byte[256]);
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final LongFunction<String> idText;
    private Workload workload = new Workload();
    private long lastId;
    private long lastStop;

    /** Makes one that writes ids in decimal. */
    public WorkloadBuilder() {
        this(Long::toString);
    }

    private WorkloadBuilder(LongFunction<String> idText) {
        this.idText = idText;
    }

    /** Makes one that writes each id as up to 13 letters and digits, with nothing in common with the id before. */
    public static WorkloadBuilder withScrambledIds(long seed) {
        return new WorkloadBuilder(
                id -> Long.toUnsignedString(new SplittableRandom(seed + id).nextLong(), Character.MAX_RADIX));
    }

    public Workload workload() {
        return workload;
    }

    /** Gives the workload so far and starts another, whose ids go on from this one's. */
    public Workload take() {
        Workload taken = workload;
        workload = new Workload();
        return taken;
    }

    public void firm(String firm, boolean marketMaker) {
        add(new DeclareFirmEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .firm(firm)
                .marketMaker(marketMaker ? Flag.YES : Flag.NO)
                .limit());
    }

    /** Limits on size, value, exposure and rate, all too wide to refuse anything. */
    public void wideRiskLimits(String firm) {
        add(new SetRiskLimitsEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .firm(firm)
                .maxOrderQty(1_000_000)
                .maxOrderValue(1_000_000_000 * Prices.DOLLAR)
                .maxExposure(100_000_000_000L * Prices.DOLLAR)
                .maxOrdersPerSecond(100_000_000)
                .priceBandBps(ABSENT)
                .noShortSales(Flag.NULL_VAL)
                .limit());
    }

    public void equity(String symbol, int closeCents) {
        add(listing(symbol)
                .kind(InstrumentKind.EQUITY)
                .priorClose(micros(closeCents))
                .limit());
    }

    public void option(String symbol, String leadMaker) {
        add(listing(symbol).kind(InstrumentKind.OPTION).lmm(leadMaker).limit());
    }

    /** Adds a limit order, and gives its id. */
    public long limit(String symbol, String firm, Side side, int qty, int cents, TimeInForce tif) {
        return order(symbol, firm, side, qty, cents, OrderType.LIMIT, tif);
    }

    public long limit(String symbol, String firm, Side side, int qty, int cents, TimeInForce tif, SelfTradeMode stp) {
        return order(symbol, firm, side, qty, cents, OrderType.LIMIT, tif, stp);
    }

    public long order(String symbol, String firm, Side side, int qty, int cents, OrderType type, TimeInForce tif) {
        return order(symbol, firm, side, qty, cents, type, tif, SelfTradeMode.NONE);
    }

    private long order(
            String symbol,
            String firm,
            Side side,
            int qty,
            int cents,
            OrderType type,
            TimeInForce tif,
            SelfTradeMode stp) {
        add(new NewOrderEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .symbol(symbol)
                .firm(firm)
                .id(idText.apply(++lastId))
                .price(type == OrderType.MARKET ? Prices.ABSENT : micros(cents))
                .qty(qty)
                .show(ABSENT)
                .side(side)
                .orderType(type)
                .tif(tif)
                .stp(stp)
                .locate(side == Side.SHORT || side == Side.SHORT_EXEMPT ? Flag.YES : Flag.NO)
                .limit());
        return lastId;
    }

    /** A stop-limit order whose limit is its stop. */
    public void stop(String symbol, String firm, Side side, int qty, int cents) {
        add(new NewOrderEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .symbol(symbol)
                .firm(firm)
                .id("stop-" + ++lastStop)
                .price(micros(cents))
                .stop(micros(cents))
                .qty(qty)
                .show(ABSENT)
                .side(side)
                .limit());
    }

    public long block(String symbol, String firm, Side side, int qty, int cents, int mtv) {
        add(new NewBlockOrderEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .symbol(symbol)
                .firm(firm)
                .id(idText.apply(++lastId))
                .price(micros(cents))
                .qty(qty)
                .mtv(mtv)
                .side(side)
                .limit());
        return lastId;
    }

    public void cancel(String firm, long id) {
        add(new CancelOrderEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .firm(firm)
                .id(idText.apply(id))
                .qty(ABSENT)
                .limit());
    }

    public void replace(String firm, long id, int leaves, int cents) {
        add(new ReplaceOrderEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .firm(firm)
                .id(idText.apply(id))
                .price(micros(cents))
                .qty(ABSENT)
                .leaves(leaves)
                .side(Side.NULL_VAL)
                .locate(Flag.NULL_VAL)
                .limit());
    }

    public void massCancel(String firm) {
        add(new MassCancelEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .firm(firm)
                .login(ABSENT)
                .side(Side.NULL_VAL)
                .limit());
    }

    public void openOrders(String firm) {
        add(new QueryOrdersEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .firm(firm)
                .limit());
    }

    public void killSwitch(String firm, boolean thrown) {
        add(new KillSwitchEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .firm(firm)
                .state(thrown ? Flag.YES : Flag.NO)
                .limit());
    }

    public void quote(String symbol, String firm, int qty, int bidCents, int askCents) {
        QuoteEncoder quote =
                new QuoteEncoder().wrapAndApplyHeader(buffer, 0, header).firm(firm);
        quote.quotesCount(1)
                .next()
                .symbol(symbol)
                .bidPrice(micros(bidCents))
                .askPrice(micros(askCents))
                .bidQty(qty)
                .askQty(qty);
        add(quote.limit());
    }

    public void away(String symbol, String venue, int qty, int bidCents, int askCents) {
        add(new AwayQuoteEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .symbol(symbol)
                .venue(venue)
                .bidPrice(micros(bidCents))
                .askPrice(micros(askCents))
                .bidQty(qty)
                .askQty(qty)
                .limit());
    }

    public void tape(String symbol, int cents) {
        add(new TapeTradeEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .symbol(symbol)
                .price(micros(cents))
                .qty(100)
                .limit());
    }

    public void phase(Phase phase) {
        add(new ChangePhaseEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .phase(phase)
                .limit());
    }

    private ListInstrumentEncoder listing(String symbol) {
        return new ListInstrumentEncoder()
                .wrapAndApplyHeader(buffer, 0, header)
                .symbol(symbol)
                .priorClose(Prices.ABSENT)
                .strike(Prices.ABSENT)
                .expiry(ABSENT)
                .putOrCall(PutOrCall.NULL_VAL)
                .listed(Listing.NULL_VAL)
                .tick(TickTable.NULL_VAL)
                .stpReach(SelfTradeReach.NULL_VAL)
                .guarantee(Guarantee.NULL_VAL);
    }

    private static long micros(int cents) {
        return cents * Prices.CENT;
    }

    /** Adds it as the SDK sends it. A field that the next command leaves unset is 0: empty, no, or the first value. */
    private void add(int length) {
        workload.add(buffer, 0, Versions.narrow(buffer, 0, length));
        buffer.setMemory(0, buffer.capacity(), (byte) 0);
    }
}
