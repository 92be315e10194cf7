package dev.tontine.cli.imports;

import static org.junit.jupiter.api.Assertions.fail;

import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.Taker;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.script.Runner;
import dev.tontine.script.Script;
import dev.tontine.script.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The trades that a script gives, written as each outside source writes them. */
final class Trades {
    private Trades() {}

    /** Each trade's resting order, size and price, as the feeds count it. */
    static List<String> asExecutions(Script script, Target target) {
        return of(
                script,
                target,
                trade -> (trade.taker() == Taker.BUY ? trade.sell() : trade.buy()) + " " + trade.qty() + " "
                        + trade.price() / 100);
    }

    /** The lines whose digest other engines agree on. */
    static List<String> asConsensusLines(Script script, Target target) {
        return of(
                script,
                target,
                trade -> trade.buy() + " " + trade.sell() + " " + trade.qty() + " " + trade.price() + "\n");
    }

    private static List<String> of(Script script, Target target, Function<TradeDecoder, String> describe) {
        List<String> trades = new ArrayList<>();
        MessageHeaderDecoder header = new MessageHeaderDecoder();
        Runner.EventListener listener = (line, event, offset, length) -> {
            if (header.wrap(event, offset).templateId() == TradeDecoder.TEMPLATE_ID) {
                trades.add(describe.apply(new TradeDecoder().wrapAndApplyHeader(event, offset, header)));
            }
        };
        Runner.run(script, target, listener, mismatch -> fail(mismatch.toString()));
        return trades;
    }
}
