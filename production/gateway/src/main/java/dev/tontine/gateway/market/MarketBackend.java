package dev.tontine.gateway.market;

import dev.tontine.gateway.entry.Security;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.LocalBackend;
import dev.tontine.gateway.session.Outbound;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Serves a market-data session. Its sequence numbers last only for the connection, and it resends nothing. */
public final class MarketBackend extends LocalBackend {
    private static final int MAX_SUBSCRIPTIONS = 1000;
    // How many price levels a session may read per millisecond. Beyond that, its updates are conflated.
    private static final int LEVELS_PER_MILLISECOND = 100;
    private static final int MAX_ID_LENGTH = 64;
    private static final Set<String> ENTRY_TYPES = Set.of(Subscription.BID, Subscription.OFFER, Subscription.TRADE);

    private final Feed feed;
    private final Clocks clocks;
    private final Map<String, List<Subscription>> byRequest = new HashMap<>();
    private final Set<Subscription> changed = new LinkedHashSet<>();
    private final Set<Subscription> snapshotsOnly = new HashSet<>();
    private final Deque<Inbound> waiting = new ArrayDeque<>();
    private final Outbound outbound = new Outbound();
    private int subscriptions;
    private long levelsSpent;
    private long polledMs;

    public MarketBackend(Path directory, Feed feed, Clocks clocks) {
        super(directory, clocks);
        this.feed = feed;
        this.clocks = clocks;
        polledMs = clocks.monotonicMs();
    }

    @Override
    public int poll(long nowMs) {
        levelsSpent = Math.max(0, levelsSpent - Math.max(0, nowMs - polledMs) * LEVELS_PER_MILLISECOND);
        polledMs = nowMs;
        int work = 0;
        for (; !waiting.isEmpty() && feed.isLive(); work++) {
            answer(waiting.remove());
        }
        for (Iterator<Subscription> each = changed.iterator();
                each.hasNext() && levelsSpent < LEVELS_PER_MILLISECOND;
                work++) {
            Subscription subscription = each.next();
            each.remove();
            snapshotsOnly.remove(subscription);
            levelsSpent += 1 + subscription.sendChanges();
        }
        return work;
    }

    @Override
    public boolean hasRoom() {
        return waiting.isEmpty() && snapshotsOnly.isEmpty();
    }

    @Override
    public boolean resends() {
        return false;
    }

    @Override
    public boolean onRequest(Inbound request, int nextInbound) {
        if (!request.type().equals(MsgType.MARKET_DATA_REQUEST)) {
            return false;
        }
        waiting.add(request.copy());
        return true;
    }

    @Override
    public void close() {
        byRequest.values().forEach(each -> each.forEach(feed::remove));
        super.close();
    }

    /** The body of a MarketDataRequestReject, with an MDReqRejReason if one fits. */
    static Fields refusal(Inbound request, @Nullable String reason, String text) {
        String id = request.body().get(Tag.MD_REQ_ID, "");
        return new Fields()
                .add(Tag.MD_REQ_ID, id.substring(0, Math.min(id.length(), MAX_ID_LENGTH)))
                .add(Tag.MD_REQ_REJ_REASON, reason)
                .add(Tag.TEXT, text);
    }

    void markChanged(Subscription subscription) {
        changed.add(subscription);
    }

    void publish(String type, Fields fields) {
        sequence().send(outbound.set(type, fields), clocks.wallMs());
    }

    private void answer(Inbound request) {
        Fields body = request.body();
        String id = body.get(Tag.MD_REQ_ID, "");
        Fields refusal = body.is(Tag.SUBSCRIPTION_REQUEST_TYPE, "2") ? unsubscribe(request, id) : faultIn(request, id);
        if (refusal != null) {
            publish(MsgType.MARKET_DATA_REJECT, refusal);
        } else if (!body.is(Tag.SUBSCRIPTION_REQUEST_TYPE, "2")) {
            subscribe(request, id);
        }
    }

    private void subscribe(Inbound request, String id) {
        int depth = depthOf(request);
        List<Subscription> made = request.group(Tag.NO_RELATED_SYM).stream()
                .map(security -> feed.book(symbolOf(security)).orElseThrow())
                .distinct()
                .map(book -> new Subscription(id, book, depth == 0 ? Integer.MAX_VALUE : depth, typesIn(request), this))
                .toList();
        changed.addAll(made);
        if (request.body().is(Tag.SUBSCRIPTION_REQUEST_TYPE, "1")) {
            byRequest.put(id, made);
            subscriptions += made.size();
            made.forEach(feed::add);
        } else {
            snapshotsOnly.addAll(made);
        }
    }

    private @Nullable Fields unsubscribe(Inbound request, String id) {
        List<Subscription> ended = byRequest.remove(id);
        if (ended == null) {
            return refusal(request, null, "No subscription has that MDReqID");
        }
        subscriptions -= ended.size();
        ended.forEach(feed::remove);
        ended.forEach(changed::remove);
        return null;
    }

    private @Nullable Fields faultIn(Inbound request, String id) {
        List<Fields> securities = request.group(Tag.NO_RELATED_SYM);
        if (byRequest.containsKey(id) || id.length() > MAX_ID_LENGTH) {
            return refusal(request, "1", "MDReqID must be new, and up to 64 characters");
        } else if (subscriptions + securities.size() > MAX_SUBSCRIPTIONS) {
            return refusal(request, "2", "A session may follow 1,000 symbols");
        } else if (depthOf(request) < 0) {
            return refusal(request, "5", "MarketDepth must be 0, for the whole book, or more");
        } else if (request.body().is(Tag.MD_UPDATE_TYPE, "0")
                && request.body().is(Tag.SUBSCRIPTION_REQUEST_TYPE, "1")) {
            return refusal(request, "6", "Updates are incremental");
        } else if (request.body().is(Tag.AGGREGATED_BOOK, "N")) {
            return refusal(request, "7", "The book is by price level");
        } else if (typesIn(request).isEmpty() || !ENTRY_TYPES.containsAll(typesIn(request))) {
            return refusal(request, "8", "The entry types are bids, offers and trades");
        }
        if (securities.stream().anyMatch(Security::describesMoreThanAStock)) {
            return refusal(request, "0", "Name an option series by its own symbol in 55 alone");
        }
        boolean known = !securities.isEmpty()
                && securities.stream()
                        .allMatch(each -> feed.book(symbolOf(each)).isPresent());
        return known ? null : refusal(request, "0", "Unknown symbol");
    }

    private static int depthOf(Inbound request) {
        return Inbound.sequenceNumber(request.body(), Tag.MARKET_DEPTH);
    }

    private static Set<String> typesIn(Inbound request) {
        return request.group(Tag.NO_MD_ENTRY_TYPES).stream()
                .map(entry -> entry.get(Tag.MD_ENTRY_TYPE, ""))
                .collect(Collectors.toSet());
    }

    private static String symbolOf(Fields security) {
        return Security.symbolIn(security, new Text()).toString();
    }
}
