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
import dev.tontine.schema.TradeDecoder;
import java.time.Duration;

/** A pause and its reopening. The 15 seconds that lead to it pass during other scenes, and its five minutes are skipped. */
final class PauseScene {
    static final String STOCK = "RUSH";

    private static final Duration PAUSE = Duration.ofMinutes(5);

    private final DrillContext stage;
    private final ScenePrinter teller;

    private PauseScene(DrillContext stage, ScenePrinter teller) {
        this.stage = stage;
        this.teller = teller;
    }

    /** Puts the stock into a limit state. Nothing is told of it until the scene is played. */
    static PauseScene prepare(DrillContext stage, ScenePrinter teller) {
        teller.holdBack(STOCK);
        Load load = stage.load();
        VenueCommands venue = new VenueCommands();
        load.call(
                LoadLogin.OPERATOR,
                venue.listInstrument(STOCK, InstrumentKind.EQUITY).priorClose(parse("20.00")));
        load.call(LoadLogin.FEED, venue.bandsAround(STOCK, parse("20.00")));
        load.call(LoadLogin.TRADER_A, new Commands().limit(STOCK, "eager", Side.BUY, 800, parse("21.60")));
        return new PauseScene(stage, teller);
    }

    void play() {
        teller.tellWhatWasHeldBack();
        teller.await("the stock was paused", line -> line.sentence().contains("is paused"));
        stage.load().call(LoadLogin.TRADER_B, new Commands().limit(STOCK, "willing", Side.SELL, 800, parse("21.40")));
        teller.require(Rule.LULD_3);
        stage.timeline()
                .detail(
                        "Rather than wait, all three nodes are killed, and started again five minutes later by their clocks.");
        stage.skipAhead(PAUSE);
        teller.await("the stock reopened", line -> line.report().templateId() == TradeDecoder.TEMPLATE_ID);
    }
}
