package dev.tontine.gateway.replica;

import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.node.login.Account;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/**
 * Makes each session's replica, and keeps it for a time after the session. A long day takes seconds to replay, and a
 * firm whose engine gives up on its logon meanwhile must not start that again at each try.
 */
public final class Replicas implements AutoCloseable {
    private static final long KEPT_MS = 120_000;

    private final Map<String, Kept> byKey = new HashMap<>();
    private final Journals journals;
    private final String venue;
    private final Clocks clocks;

    private record Kept(Replica replica, long sinceMs) {}

    public Replicas(Journals journals, String venue, Clocks clocks) {
        this.journals = journals;
        this.venue = venue;
        this.clocks = clocks;
    }

    /** Drops those that no firm has come back for, and says about how much heap the rest take. */
    public long review() {
        for (Iterator<Kept> each = byKey.values().iterator(); each.hasNext(); ) {
            Kept kept = each.next();
            if (clocks.steadyMs() - kept.sinceMs >= KEPT_MS) {
                kept.replica.close();
                each.remove();
            }
        }
        return byKey.values().stream()
                .mapToLong(kept -> kept.replica.ledger.orders.heapBytes())
                .sum();
    }

    @Override
    public void close() {
        byKey.values().forEach(kept -> kept.replica.close());
    }

    /** One that is ready to replay the rest of its journal. */
    Replica take(Account account) {
        Kept kept = byKey.remove(Journals.keyOf(account.name(), account.role(), account.firm()));
        if (kept != null && kept.replica.reopenJournal()) {
            return kept.replica;
        } else if (kept != null) {
            kept.replica.close();
        }
        return new Replica(journals, venue, account.name(), account.role(), account.firm());
    }

    void keep(Replica replica) {
        byKey.put(replica.key, new Kept(replica, clocks.steadyMs()));
    }

    long wallMs() {
        return clocks.wallMs();
    }
}
