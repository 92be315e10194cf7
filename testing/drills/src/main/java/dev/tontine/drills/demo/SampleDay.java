package dev.tontine.drills.demo;

import static dev.tontine.drills.Timeline.count;
import static dev.tontine.schema.text.Prices.parse;

import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.VenueCommands;
import dev.tontine.drills.DrillContext;
import dev.tontine.drills.DrillException;
import dev.tontine.drills.away.SimulatedPrice;
import dev.tontine.drills.away.SimulatedQuotes;
import dev.tontine.drills.load.Load;
import dev.tontine.drills.load.LoadLogin;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.Flag;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.TradeDecoder;
import java.util.Set;

/** A day in two stocks and one option, traded among a stream of generated orders in other instruments. */
final class SampleDay {
    private static final String STOCK = "ACME";
    private static final String OPTION = "ACME-C50";
    private static final int STREAM_RATE = 1000;

    /** The instruments whose reports are printed. */
    static final Set<String> SYMBOLS = Set.of(STOCK, OPTION, PauseScene.STOCK);

    private final Commands trader = new Commands();
    private final VenueCommands venue = new VenueCommands();
    private final DrillContext context;
    private final Load load;
    private final ScenePrinter printer;
    private final SimulatedQuotes awayMarket;

    SampleDay(DrillContext context, Narrator narrator, long seed) {
        this.context = context;
        this.load = context.load;
        this.printer = new ScenePrinter(context, narrator);
        this.awayMarket = new SimulatedQuotes(seed, command -> context.load.call(LoadLogin.FEED, command));
    }

    void play() {
        list();
        printer.scene("The opening auction. " + STOCK + " closed at 50.00 yesterday", this::open);
        PauseScene pause = new PauseScene(context, printer);
        printer.scene("Self-trade prevention: a firm meets its own order", this::preventSelfTrade);
        printer.scene("Routing: the simulated away market has a better price", this::route);
        printer.scene("The options guarantee: MM1 is lead market maker, though second in time", this::guarantee);
        printer.scene("A dark block order waits for its minimum", this::restBlock);
        int leader = context.nodes.leader();
        printer.scene("The leader dies in mid-stream", () -> failOver(leader));
        printer.scene("The block order has outlived the leader, and more interest arrives", this::wakeBlock);
        printer.scene("The dead node comes back", () -> rejoin(leader));
        printer.scene("The short-sale test: " + STOCK + " falls by a tenth", this::restrictShortSales);
        printer.scene(
                "Limit Up-Limit Down: " + PauseScene.STOCK + " has been bid at its band since the open", pause::play);
        printer.scene("The closing auction", this::close);
        context.timeline.detail("");
    }

    private void list() {
        load.call(
                LoadLogin.OPERATOR,
                venue.listInstrument(STOCK, InstrumentKind.EQUITY).priorClose(parse("50.00")));
        load.call(
                LoadLogin.OPERATOR,
                venue.listInstrument(OPTION, InstrumentKind.OPTION).lmm(LoadLogin.TRADER_MM1.firm()));
    }

    private void open() {
        // A new venue is in its core session.
        load.call(LoadLogin.OPERATOR, venue.changePhase(Phase.CLOSED));
        load.call(LoadLogin.OPERATOR, venue.changePhase(Phase.PRE_OPEN));
        load.call(LoadLogin.TRADER_A, order("open-1", Side.BUY, 700, "50.10"));
        load.call(LoadLogin.TRADER_B, order("open-2", Side.SELL, 300, "49.95"));
        load.call(LoadLogin.TRADER_MM1, order("open-3", Side.SELL, 400, "50.05"));
        load.call(LoadLogin.OPERATOR, venue.changePhase(Phase.CORE));
        requireTrade();
        load.setRate(STREAM_RATE);
        context.timeline.detail(
                "From here on, " + count(STREAM_RATE) + " generated commands a second trade six other instruments.");
    }

    private void preventSelfTrade() {
        load.call(LoadLogin.TRADER_A, order("bid", Side.BUY, 500, "49.90").stp(SelfTradeMode.DECREMENT));
        load.call(LoadLogin.TRADER_A, order("offer", Side.SELL, 200, "49.90").stp(SelfTradeMode.DECREMENT));
        printer.require(Rule.STP_4);
        load.call(LoadLogin.TRADER_A, trader.cancel("bid"));
    }

    private void route() {
        moveAwayMarketTo("50.00");
        load.call(LoadLogin.TRADER_B, order("offer", Side.SELL, 500, "50.10"));
        load.call(LoadLogin.TRADER_A, order("seeker", Side.BUY, 100, "50.10"));
        printer.require(Rule.ORD_9);
        printer.await("the routed order was filled", line -> fillsTheBuyer(line.report()));
        load.call(LoadLogin.TRADER_B, trader.cancel("offer"));
    }

    private void guarantee() {
        load.call(LoadLogin.TRADER_MM2, trader.quote(OPTION, 0, 0, 100, parse("2.10")));
        load.call(LoadLogin.TRADER_MM1, trader.quote(OPTION, 0, 0, 100, parse("2.10")));
        load.call(
                LoadLogin.TRADER_B,
                trader.limit(OPTION, "calls", Side.BUY, 50, parse("2.10")).capacity(Capacity.CUSTOMER));
        printer.require(Rule.OPT_3);
    }

    private void restBlock() {
        load.call(
                LoadLogin.TRADER_A,
                trader.block(STOCK, "block-1", Side.BUY, 25_000, parse("50.00")).mtv(20_000));
        load.call(LoadLogin.TRADER_B, trader.block(STOCK, "block-2", Side.SELL, 10_000, parse("50.00")));
        if (printer.hasPrinted(Narrator.Line::isTrade)) {
            throw new DrillException("a block order traded below its minimum");
        }
    }

    private void failOver(int leader) {
        context.startMeasuring();
        context.timeline.detail(count(load.answered()) + " commands are answered so far.");
        context.nodes.kill(leader);
        context.nodes.leader();
        context.awaitTrading();
    }

    private void wakeBlock() {
        load.call(LoadLogin.TRADER_MM2, trader.block(STOCK, "block-3", Side.SELL, 15_000, parse("50.00")));
        requireTrade();
    }

    private void rejoin(int id) {
        context.nodes.start(id);
        context.nodes.awaitAllCaughtUp();
    }

    private void restrictShortSales() {
        moveAwayMarketTo("44.90");
        printer.require(Rule.SHO_2);
        load.call(
                LoadLogin.TRADER_B,
                order("short-sale", Side.SHORT, 300, "44.50").locate(Flag.YES));
        moveAwayMarketTo("44.70");
        printer.require(Rule.SHO_6);
    }

    private void close() {
        load.call(LoadLogin.TRADER_A, order("close-1", Side.BUY, 1000, "44.80").tif(TimeInForce.CLOSE));
        load.call(
                LoadLogin.TRADER_MM1, order("close-2", Side.SELL, 700, "44.75").tif(TimeInForce.CLOSE));
        load.setRate(0);
        load.call(LoadLogin.OPERATOR, venue.changePhase(Phase.LATE));
        requireTrade();
    }

    private NewOrderEncoder order(String id, Side side, int qty, String price) {
        return trader.limit(STOCK, id, side, qty, parse(price));
    }

    private void moveAwayMarketTo(String price) {
        awayMarket.moveTo(SimulatedPrice.ofStock(STOCK, parse(price)));
    }

    private void requireTrade() {
        if (!printer.hasPrinted(Narrator.Line::isTrade)) {
            throw new DrillException("orders that should have traded did not");
        }
    }

    private static boolean fillsTheBuyer(Report report) {
        return switch (report.templateId()) {
            case AwayFillDecoder.TEMPLATE_ID -> report.as(new AwayFillDecoder()).leaves() == 0;
            case TradeDecoder.TEMPLATE_ID -> report.as(new TradeDecoder()).buyLeaves() == 0;
            default -> false;
        };
    }
}
