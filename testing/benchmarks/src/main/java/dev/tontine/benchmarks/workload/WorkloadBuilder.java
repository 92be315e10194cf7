package dev.tontine.benchmarks.workload;

import dev.tontine.client.Commands;
import dev.tontine.client.VenueCommands;
import dev.tontine.schema.Flag;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Prices;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Encodes the few commands that generated workloads need. Prices are in cents, and ids are numbers. */
public final class WorkloadBuilder {
    private final Commands trading = new Commands();
    private final VenueCommands operating = new VenueCommands();
    private final UnsafeBuffer narrowed = new UnsafeBuffer(new byte[256]);
    private final LongFunction<String> idText;
    private Workload workload = new Workload();
    private long lastId;
    private long lastStop;

    /** Creates a builder that writes ids in decimal. */
    public WorkloadBuilder() {
        this(Long::toString);
    }

    private WorkloadBuilder(LongFunction<String> idText) {
        this.idText = idText;
    }

    /** Creates a builder that writes each id as up to 13 letters and digits, unrelated to the previous id. */
    public static WorkloadBuilder withScrambledIds(long seed) {
        return new WorkloadBuilder(
                id -> Long.toUnsignedString(new SplittableRandom(seed + id).nextLong(), Character.MAX_RADIX));
    }

    public Workload workload() {
        return workload;
    }

    /** Returns the workload so far, and starts another whose ids continue from it. */
    public Workload take() {
        Workload taken = workload;
        workload = new Workload();
        return taken;
    }

    public void firm(String firm, boolean marketMaker) {
        add(operating.declareFirm(firm).marketMaker(marketMaker ? Flag.YES : Flag.NO));
    }

    /** Limits on size, value, exposure and rate, all too wide to refuse anything. */
    public void wideRiskLimits(String firm) {
        add(operating
                .setRiskLimits(firm)
                .maxOrderQty(1_000_000)
                .maxOrderValue(1_000_000_000 * Prices.DOLLAR)
                .maxExposure(100_000_000_000L * Prices.DOLLAR)
                .maxOrdersPerSecond(100_000_000));
    }

    public void equity(String symbol, int closeCents) {
        add(operating.listInstrument(symbol, InstrumentKind.EQUITY).priorClose(micros(closeCents)));
    }

    public void option(String symbol, String leadMaker) {
        add(operating.listInstrument(symbol, InstrumentKind.OPTION).lmm(leadMaker));
    }

    /** Adds a limit order, and returns its id. */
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
        long price = type == OrderType.MARKET ? Prices.ABSENT : micros(cents);
        add(trading.limit(symbol, idText.apply(++lastId), side, qty, price)
                .firm(firm)
                .orderType(type)
                .tif(tif)
                .stp(stp)
                .locate(side == Side.SHORT || side == Side.SHORT_EXEMPT ? Flag.YES : Flag.NO));
        return lastId;
    }

    /** A stop-limit order whose limit is its stop. */
    public void stop(String symbol, String firm, Side side, int qty, int cents) {
        add(trading.stopLimit(symbol, "stop-" + ++lastStop, side, qty, micros(cents), micros(cents))
                .firm(firm));
    }

    public long block(String symbol, String firm, Side side, int qty, int cents, int mtv) {
        add(trading.block(symbol, idText.apply(++lastId), side, qty, micros(cents))
                .firm(firm)
                .mtv(mtv));
        return lastId;
    }

    public void cancel(String firm, long id) {
        add(trading.cancel(idText.apply(id)).firm(firm));
    }

    public void replace(String firm, long id, int leaves, int cents) {
        add(trading.replace(idText.apply(id)).firm(firm).price(micros(cents)).leaves(leaves));
    }

    public void massCancel(String firm) {
        add(trading.massCancel().firm(firm));
    }

    public void openOrders(String firm) {
        add(trading.queryOrders().firm(firm));
    }

    public void killSwitch(String firm, boolean thrown) {
        add(trading.killSwitch(thrown).firm(firm));
    }

    public void quote(String symbol, String firm, int qty, int bidCents, int askCents) {
        add(trading.quote(symbol, qty, micros(bidCents), qty, micros(askCents)).firm(firm));
    }

    public void away(String symbol, String venue, int qty, int bidCents, int askCents) {
        add(operating.awayQuote(symbol, venue, qty, micros(bidCents), qty, micros(askCents)));
    }

    public void tape(String symbol, int cents) {
        add(operating.tape(symbol, 100, micros(cents)));
    }

    public void phase(Phase phase) {
        add(operating.changePhase(phase));
    }

    private static long micros(int cents) {
        return cents * Prices.CENT;
    }

    /** Adds a command as the SDK sends it: in the oldest schema version that holds it, which a baseline can read. */
    private void add(MessageEncoderFlyweight command) {
        int length = Framing.HEADER_LENGTH + command.encodedLength();
        narrowed.putBytes(0, command.buffer(), 0, length);
        workload.add(narrowed, 0, Versions.narrow(narrowed, 0, length));
    }
}
