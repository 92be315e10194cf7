package dev.tontine.node.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.Depth;
import dev.tontine.client.feed.DisplayedOrder;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.Level;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.engine.MarketState;
import dev.tontine.engine.MessageSink;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.QueryBookEncoder;
import dev.tontine.schema.RestingDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;

/** An engine with no feed, whose answers to the {@code book} query say what a subscriber's books must hold. */
public final class Oracle {
    private record Shown(boolean bid, long price, long qty) {}

    public final Engine engine = new Engine(this::onEvents);
    private final Commands commands = new Commands();
    private final RestingDecoder resting = new RestingDecoder();
    private final MessageSink events;
    private List<Shown> answer;

    public Oracle(MessageSink events) {
        this.events = events;
    }

    /** Compares each order in rank, each level's total with a recount, and the status. */
    public void assertSame(FeedClient feed, String symbol) {
        Book book = feed.book(symbol).orElseThrow();
        List<Shown> orders = new ArrayList<>();
        List<Shown> levels = new ArrayList<>();
        read(book.bids(), true, orders, levels);
        read(book.asks(), false, orders, levels);
        List<Shown> displayed = displayed(symbol);
        assertThat(orders).isEqualTo(displayed);
        assertThat(levels).isEqualTo(totals(displayed));

        MarketState state = engine.marketState(Name.of(symbol)).orElseThrow();
        assertThat(List.of(book.phase().name(), book.isHalted(), book.isShortSaleRestricted()))
                .isEqualTo(List.of(state.phase().name(), state.halted(), state.restricted()));
    }

    private static void read(Depth depth, boolean bid, List<Shown> orders, List<Shown> levels) {
        for (int i = 0; i < depth.levelCount(); i++) {
            Level level = depth.level(i);
            levels.add(new Shown(bid, level.price(), level.qty()));
            int before = orders.size();
            for (DisplayedOrder order = level.first(); order != null; order = order.next()) {
                orders.add(new Shown(bid, level.price(), order.qty()));
            }
            assertThat(level.orderCount()).isEqualTo(orders.size() - before);
        }
    }

    private static List<Shown> totals(List<Shown> orders) {
        List<Shown> levels = new ArrayList<>();
        for (Shown order : orders) {
            int last = levels.size() - 1;
            boolean joins = last >= 0 && levels.get(last).bid == order.bid && levels.get(last).price == order.price;
            levels.add(joins ? new Shown(order.bid, order.price, levels.remove(last).qty + order.qty) : order);
        }
        return levels;
    }

    private List<Shown> displayed(String symbol) {
        List<Shown> shown = new ArrayList<>();
        answer = shown;
        QueryBookEncoder query = commands.queryBook(symbol);
        engine.apply(Actor.OPERATOR, 0, query.buffer(), 0, Framing.HEADER_LENGTH + query.encodedLength());
        answer = null;
        return shown;
    }

    private void onEvents(DirectBuffer buffer, int offset, int length) {
        if (answer == null) {
            events.accept(buffer, offset, length);
            return;
        }
        for (int at = offset; at < offset + length; at += Framing.messageLength(buffer, at)) {
            if (resting.wrapAndApplyHeader(buffer, at, new MessageHeaderDecoder())
                            .shown()
                    > 0) {
                answer.add(new Shown(resting.side() == Side.BUY, resting.price(), resting.shown()));
            }
        }
    }
}
