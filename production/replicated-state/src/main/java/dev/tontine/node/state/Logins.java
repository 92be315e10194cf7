package dev.tontine.node.state;

import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Every login that has ever opened a session, in that order, and the bounds on their histories. */
final class Logins {
    final Limits limits;
    private final BlockPool pool;
    private final List<Login> all = new ArrayList<>();
    private final Map<Identity, Login> byIdentity = new HashMap<>();
    private final Long2ObjectHashMap<Login> bySession = new Long2ObjectHashMap<>();

    // A name with a new role or firm is a new login, and so never sees the old login's reports.
    private record Identity(String name, LoginRole role, Name firm) {}

    Logins(Limits limits) {
        this.limits = limits;
        this.pool = new BlockPool(limits);
    }

    List<Login> all() {
        return all;
    }

    boolean isFull() {
        return all.size() >= limits.logins();
    }

    int connected() {
        return bySession.size();
    }

    @Nullable
    Login find(String name, LoginRole role, Name firm) {
        return byIdentity.get(new Identity(name, role, firm));
    }

    @Nullable
    Login ofSession(long sessionId) {
        return bySession.get(sessionId);
    }

    Login add(String name, LoginRole role, Name firm) {
        Login login = new Login(all.size() + 1, name, role, firm, pool);
        all.add(login);
        byIdentity.put(new Identity(name, role, firm), login);
        return login;
    }

    /** Gives a login a session, or {@link Login#NO_SESSION}, in place of any that it had. */
    void bind(Login login, long sessionId) {
        bySession.remove(login.sessionId);
        login.sessionId = sessionId;
        if (sessionId != Login.NO_SESSION) {
            bySession.put(sessionId, login);
        }
    }

    /** Brings histories back within their bounds. It runs between commands. */
    void trim() {
        if (pool.takeGrown()) {
            dropBeyondBounds();
        }
    }

    /**
     * Bounds the memory that one command can take, however many reports it makes. Whatever this drops, the {@link #trim}
     * after the command would have dropped too, so the state between commands does not depend on it.
     */
    void trimIfOverLimit() {
        if (pool.isOverLimit()) {
            dropBeyondBounds();
        }
    }

    /** Restoring takes blocks too, but must not cause a trim that the original would not make. */
    void restored() {
        pool.takeGrown();
    }

    private void dropBeyondBounds() {
        for (int i = 0; i < all.size(); i++) {
            Login login = all.get(i);
            login.history.dropAcknowledgedBeyond(limits.keptBlocks());
            while (login.sessionId == Login.NO_SESSION && login.history.blocks() > limits.awayBlocks()) {
                login.history.dropOldest();
            }
        }
        while (pool.isOverLimit()) {
            longestHistory().dropOldest();
        }
    }

    private History longestHistory() {
        History longest = all.get(0).history;
        for (int i = 1; i < all.size(); i++) {
            History history = all.get(i).history;
            if (history.blocks() > longest.blocks()) {
                longest = history;
            }
        }
        return longest;
    }
}
