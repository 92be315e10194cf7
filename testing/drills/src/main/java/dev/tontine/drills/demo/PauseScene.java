package dev.tontine.drills.demo;

import static dev.tontine.schema.text.Prices.parse;

import dev.tontine.client.Commands;
import dev.tontine.client.VenueCommands;
import dev.tontine.drills.DrillContext;
import dev.tontine.drills.load.Load;
import dev.tontine.drills.load.LoadLogin;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.time.Duration;

/** A Limit Up-Limit Down pause. Its 15 s limit state passes during other scenes, and its five minutes are skipped. */
final class PauseScene {
    static final String STOCK = "RUSH";

    private static final Duration PAUSE = Duration.ofMinutes(5);

    private final DrillContext context;
    private final ScenePrinter printer;

    /** Puts the stock into a limit state. Its reports are not printed until the scene is played. */
    PauseScene(DrillContext context, ScenePrinter printer) {
        this.context = context;
        this.printer = printer;
        printer.holdBack(STOCK);
        Load load = context.load;
        VenueCommands venue = new VenueCommands();
        load.call(
                LoadLogin.OPERATOR,
                venue.listInstrument(STOCK, InstrumentKind.EQUITY).priorClose(parse("20.00")));
        load.call(LoadLogin.FEED, venue.bandsAround(STOCK, parse("20.00")));
        load.call(LoadLogin.TRADER_A, new Commands().limit(STOCK, "eager", Side.BUY, 800, parse("21.60")));
    }

    void play() {
        printer.printHeldBack();
        printer.await("the stock was paused", line -> line.sentence().contains("is paused"));
        context.load.call(LoadLogin.TRADER_B, new Commands().limit(STOCK, "willing", Side.SELL, 800, parse("21.40")));
        printer.require(Rule.LULD_3);
        context.timeline.detail(
                "Rather than wait, all three nodes are killed, and started again five minutes later by their clocks.");
        context.skipAhead(PAUSE);
        printer.await("the stock reopened", Narrator.Line::isTrade);
    }
}
