package dev.tontine.archive.query;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.engine.EngineRestorer;
import dev.tontine.engine.MarketListener;
import dev.tontine.engine.MarketState;
import dev.tontine.engine.MessageSink;
import dev.tontine.input.Words;
import dev.tontine.node.state.Exchange;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Phase;
import dev.tontine.schema.QueryBookEncoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.agrona.concurrent.UnsafeBuffer;

/** The books as they stood when a replay ended, read from a copy of the engine. */
public final class BookView {
    private final UnsafeBuffer query =
            new UnsafeBuffer(new byte[Framing.HEADER_LENGTH + QueryBookEncoder.BLOCK_LENGTH]);
    private final List<Name> symbols = new ArrayList<>();
    private final Engine engine;
    private final long timeNs;

    /**
     * Copies an exchange's books.
     *
     * @param resting takes the answers of {@link #listOrders}
     */
    public BookView(Exchange exchange, MessageSink resting) {
        EngineRestorer restorer = new EngineRestorer(resting);
        exchange.engine().snapshot(restorer);
        engine = restorer.finish();
        timeNs = exchange.timeNs();
        engine.publishTo(new Listings());
        engine.publishTo(null);
    }

    /** The instruments, in the order listed. */
    public List<Name> symbols() {
        return Collections.unmodifiableList(symbols);
    }

    /** An instrument's phase, NBBO and restriction, if it was listed by then. */
    public Optional<MarketState> market(Name symbol) {
        return engine.marketState(symbol);
    }

    /** Emits a {@code resting} event for each of an instrument's orders, hidden ones too, in rank order. */
    public void listOrders(Name symbol) {
        Framing.start(new QueryBookEncoder(), query, new MessageHeaderEncoder());
        symbol.write(query, Framing.HEADER_LENGTH, Name.MAX_LENGTH);
        engine.apply(Actor.OPERATOR, timeNs, query, 0, query.capacity());
    }

    /** A market in words, such as {@code NBBO 9.98 / 10.02, halted}. */
    public static String describe(MarketState market) {
        return "NBBO " + Prices.format(market.nbb()) + " / " + Prices.format(market.nbo())
                + (market.phase() == Phase.CORE ? "" : ", phase " + Words.of(market.phase()))
                + (market.halted() ? ", halted" : "")
                + (market.restricted()
                        ? ", short-sale restriction on with Permitted Price " + Prices.format(market.permittedPrice())
                        : "");
    }

    /** Collects the symbols, since the engine starts by giving a new listener each instrument's status. */
    private final class Listings implements MarketListener {
        @Override
        public void onStatus(Name symbol, Phase phase, boolean halted, boolean restricted) {
            symbols.add(symbol);
        }

        @Override
        public void onDisplayed(Name symbol, long displayId, boolean buy, long price, int qty, long aheadOfId) {}

        @Override
        public void onReduced(Name symbol, long displayId, int qtyLeft) {}

        @Override
        public void onTrade(Name symbol, long number, long price, int qty, BookKind book) {}

        @Override
        public void onBust(Name symbol, long number) {}

        @Override
        public void onAuctionInterest(Name symbol) {}

        @Override
        public void onIndication(Name symbol, long price, long pairedQty, long imbalance) {}
    }
}
