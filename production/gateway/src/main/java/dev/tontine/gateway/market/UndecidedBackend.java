package dev.tontine.gateway.market;

import dev.tontine.gateway.session.Backend;
import dev.tontine.gateway.session.Logon;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.session.SequenceState;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.MsgType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Serves a session whose Logon did not say what it is for. If it started at MsgSeqNum 1 and its first request is for
 * market data, it leaves the cluster's log and becomes a market-data session. Otherwise it is for orders.
 */
public final class UndecidedBackend implements Backend {
    private final Supplier<MarketBackend> market;
    private final Backend orders;
    private Backend current;
    private boolean mayChange;
    // The MarketDataRequests that wait for the switch, which happens once every note has come back.
    private final List<Inbound> deferred = new ArrayList<>();

    public UndecidedBackend(Backend orders, Logon logon, Supplier<MarketBackend> market) {
        this.orders = orders;
        this.market = market;
        current = orders;
        mayChange = logon.msgSeqNum() == 1;
    }

    @Override
    public int poll(long nowMs) {
        int work = current.poll(nowMs);
        if (!deferred.isEmpty()
                && orders.isAllApplied()
                && orders.failure() == null
                && orders.sequence().isAllWritten()) {
            current = market.get();
            current.sequence().takeOver(orders.sequence());
            orders.close();
            deferred.forEach(request -> current.onRequest(request, 0));
            deferred.clear();
        }
        return work;
    }

    @Override
    public boolean onRequest(Inbound request, int nextInbound) {
        if (current != orders || !request.type().equals(MsgType.MARKET_DATA_REQUEST)) {
            mayChange = false;
            return deferred.isEmpty() && current.onRequest(request, nextInbound);
        } else if (mayChange || !deferred.isEmpty()) {
            deferred.add(request.copy());
            orders.record(Note.end(nextInbound, true));
        } else {
            Fields refusal =
                    MarketBackend.refusal(request, "3", "Market data needs a session of its own: log on with 57=MD");
            orders.record(Note.of(Note.Kind.ADMIN_MESSAGE, nextInbound, MsgType.MARKET_DATA_REJECT, refusal));
        }
        return true;
    }

    @Override
    public boolean isIdle() {
        return deferred.isEmpty() && current.isIdle();
    }

    @Override
    public boolean hasRoom() {
        return deferred.isEmpty() && current.hasRoom();
    }

    @Override
    public boolean isOpen() {
        return current.isOpen();
    }

    @Override
    public @Nullable String failure() {
        return current.failure();
    }

    @Override
    public SequenceState sequence() {
        return current.sequence();
    }

    @Override
    public boolean isVenueClosed() {
        return current.isVenueClosed();
    }

    @Override
    public boolean isAllApplied() {
        return current.isAllApplied();
    }

    @Override
    public boolean resends() {
        return current.resends();
    }

    @Override
    public void record(Note note) {
        current.record(note);
    }

    @Override
    public void close() {
        current.close();
    }
}
