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

/** Who has each open session. It words a session's end for the log, and finds those whose login has been removed. */
public final class OpenSessions {
    private final Map<Long, Holder> bySession = new ConcurrentHashMap<>();

    private static final class Holder {
        final String login;
        final String title;
        // As the file of logins had it when the session was first looked at.
        @Nullable
        Account account;

        Holder(PrincipalDecoder principal) {
            login = principal.login();
            title = "login " + login + " (" + Values.word(principal.role())
                    + (principal.firm().isEmpty() ? "" : " of firm " + principal.firm()) + ")";
        }
    }

    /** Takes a session that has opened, or was open in a snapshot. */
    public void onOpen(ClientSession session) {
        if (Principals.roleOf(session.encodedPrincipal()) != LoginRole.NULL_VAL) {
            bySession.put(
                    session.id(),
                    new Holder(new PrincipalDecoder()
                            .wrapAndApplyHeader(
                                    new UnsafeBuffer(session.encodedPrincipal()), 0, new MessageHeaderDecoder())));
        }
    }

    public void onClose(long sessionId) {
        bySession.remove(sessionId);
    }

    /** Names a session's login, role and firm. */
    public String titleOf(long sessionId) {
        Holder holder = bySession.get(sessionId);
        return (holder == null ? "a client" : holder.title) + " in session " + sessionId;
    }

    /** The sessions whose login is gone from a file, or has changed there. One thread may ask, which need not be the service's. */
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
