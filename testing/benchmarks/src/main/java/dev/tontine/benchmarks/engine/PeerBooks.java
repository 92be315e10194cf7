package dev.tontine.benchmarks.engine;

import exchange.core2.collections.objpool.ObjectsPool;
import exchange.core2.core.common.CoreSymbolSpecification;
import exchange.core2.core.common.MatcherTradeEvent;
import exchange.core2.core.common.OrderAction;
import exchange.core2.core.common.OrderType;
import exchange.core2.core.common.SymbolType;
import exchange.core2.core.common.cmd.OrderCommand;
import exchange.core2.core.common.config.LoggingConfiguration;
import exchange.core2.core.orderbook.OrderBookDirectImpl;
import exchange.core2.core.orderbook.OrderBookEventsHelper;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** exchange-core's order books, called directly: no ring buffer, risk engine, journal or encoding. */
final class PeerBooks {
    // The sizes that exchange-core's own matching engine gives its pools.
    private static final Map<Integer, Integer> POOL_SIZES = Map.of(
            ObjectsPool.DIRECT_ORDER, 1024 * 1024,
            ObjectsPool.DIRECT_BUCKET, 64 * 1024,
            ObjectsPool.ART_NODE_4, 32 * 1024,
            ObjectsPool.ART_NODE_16, 16 * 1024,
            ObjectsPool.ART_NODE_48, 8 * 1024,
            ObjectsPool.ART_NODE_256, 4 * 1024);

    private final ObjectsPool pool = new ObjectsPool(POOL_SIZES);
    private final OrderCommand command = new OrderCommand();
    private OrderBookDirectImpl[] books = {};

    /** The book with this index. It is created if necessary, with any before it. */
    OrderBookDirectImpl book(int index) {
        int made = books.length;
        if (index >= made) {
            books = Arrays.copyOf(books, index + 1);
        }
        for (int i = made; i <= index; i++) {
            CoreSymbolSpecification symbol = CoreSymbolSpecification.builder()
                    .symbolId(i)
                    .type(SymbolType.FUTURES_CONTRACT)
                    .build();
            books[i] = new OrderBookDirectImpl(
                    symbol, pool, OrderBookEventsHelper.NON_POOLED_EVENTS_HELPER, LoggingConfiguration.DEFAULT);
        }
        return books[index];
    }

    /** Makes one call, and returns the first of its events. */
    @Nullable
    MatcherTradeEvent call(PeerCalls calls, int index) {
        OrderBookDirectImpl book = books[calls.book(index)];
        int kind = calls.kind(index);
        command.orderId = calls.id(index);
        command.uid = calls.firm(index);
        command.price = calls.price(index);
        command.reserveBidPrice = command.price;
        command.size = calls.size(index);
        command.matcherEvent = null;
        switch (kind) {
            case PeerCalls.CANCEL -> book.cancelOrder(command);
            case PeerCalls.REDUCE -> book.reduceOrder(command);
            case PeerCalls.MOVE -> book.moveOrder(command);
            default -> {
                command.action = calls.isBuy(index) ? OrderAction.BID : OrderAction.ASK;
                command.orderType = kind == PeerCalls.PLACE ? OrderType.GTC : OrderType.IOC;
                book.newOrder(command);
            }
        }
        return command.matcherEvent;
    }
}
