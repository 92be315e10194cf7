package dev.tontine.gateway.market;

import static java.util.Objects.requireNonNull;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.schema.feed.TradePrintedDecoder;
import dev.tontine.schema.text.Name;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** The gateway's one subscription to the public feed, which its market-data sessions share. */
public final class Feed implements AutoCloseable {
    private final Supplier<FeedConfig> config;
    private final Map<Book, Set<Subscription>> subscriptions = new HashMap<>();
    private @Nullable FeedClient client;

    /** The subscription starts at first use, since a feed with no subscriber costs the leader nothing. */
    public Feed(Supplier<FeedConfig> config) {
        this.config = config;
    }

    public int poll() {
        return client == null ? 0 : client.poll();
    }

    @Override
    public void close() {
        CloseHelper.quietClose(client);
    }

    boolean isLive() {
        if (client == null) {
            client = FeedClient.open(config.get(), new Listener());
        }
        return client.isLive();
    }

    Optional<Book> book(String symbol) {
        boolean possible = symbol.length() <= Name.MAX_LENGTH && symbol.chars().allMatch(c -> c > ' ' && c <= '~');
        return possible ? requireNonNull(client).book(symbol) : Optional.empty();
    }

    void add(Subscription subscription) {
        subscriptions
                .computeIfAbsent(subscription.book, book -> new LinkedHashSet<>())
                .add(subscription);
    }

    void remove(Subscription subscription) {
        subscriptions.getOrDefault(subscription.book, new HashSet<>()).remove(subscription);
    }

    private Set<Subscription> of(Book book) {
        return subscriptions.getOrDefault(book, Set.of());
    }

    private final class Listener implements FeedListener {
        @Override
        public void onLive() {
            subscriptions.values().forEach(each -> each.forEach(Subscription::onDepthChanged));
        }

        @Override
        public void onDepthChanged(Book book) {
            of(book).forEach(Subscription::onDepthChanged);
        }

        @Override
        public void onTrade(Book book, TradePrintedDecoder trade) {
            of(book).forEach(each -> each.onTrade(trade.number(), trade.price(), trade.qty()));
        }

        @Override
        public void onBust(Book book, long tradeNumber) {
            of(book).forEach(each -> each.onBust(tradeNumber));
        }
    }
}
