package dev.tontine.node;

import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.MessageHeaderDecoder;
import dev.tontine.schema.session.PrincipalDecoder;
import dev.tontine.server.login.Account;
import dev.tontine.server.login.AccountsFile;
import dev.tontine.server.login.Principals;
import dev.tontine.transport.Values;
import io.aeron.cluster.service.ClientSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** The login behind each open session: for log messages, and to find the sessions whose login has been revoked. */
public final class OpenSessions {
    private final Map<Long, SessionLogin> bySession = new ConcurrentHashMap<>();

    private static final class SessionLogin {
        final String login;
        final String description;
        // The login's entry in the accounts file, as of the first check of this session.
        @Nullable
        Account account;

        SessionLogin(PrincipalDecoder principal) {
            login = principal.login();
            description = "login " + login + " (" + Values.word(principal.role())
                    + (principal.firm().isEmpty() ? "" : " of firm " + principal.firm()) + ")";
        }
    }

    /** Adds a session that has opened, or was open in a snapshot. */
    public void onOpen(ClientSession session) {
        if (Principals.roleOf(session.encodedPrincipal()) != LoginRole.NULL_VAL) {
            bySession.put(
                    session.id(),
                    new SessionLogin(new PrincipalDecoder()
                            .wrapAndApplyHeader(
                                    new UnsafeBuffer(session.encodedPrincipal()), 0, new MessageHeaderDecoder())));
        }
    }

    public void onClose(long sessionId) {
        bySession.remove(sessionId);
    }

    /** Describes a session by its login, role and firm. */
    public String describe(long sessionId) {
        SessionLogin holder = bySession.get(sessionId);
        return (holder == null ? "a client" : holder.description) + " in session " + sessionId;
    }

    /**
     * The sessions whose login has been removed from the accounts file, or changed in it. Call it from a single thread,
     * which need not be the service's.
     */
    public List<Long> revokedIn(AccountsFile accounts) {
        Map<String, Account> now = accounts.current();
        List<Long> revoked = new ArrayList<>();
        bySession.forEach((id, holder) -> {
            holder.account = holder.account == null ? now.get(holder.login) : holder.account;
            if (holder.account == null || !holder.account.equals(now.get(holder.login))) {
                revoked.add(id);
            }
        });
        return revoked;
    }
}
