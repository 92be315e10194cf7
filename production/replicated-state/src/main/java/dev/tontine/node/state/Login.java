package dev.tontine.node.state;

import dev.tontine.engine.Actor;
import dev.tontine.schema.Role;
import dev.tontine.schema.session.Flow;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.PrincipalDecoder;
import dev.tontine.schema.text.Name;

/** All that the venue keeps about a login. It outlives sessions, leaders and the login's own processes. */
final class Login {
    static final long NO_SESSION = -1;
    static final long NEVER = Long.MAX_VALUE;
    static final int NO_GRACE = PrincipalDecoder.graceMsNullValue();

    final Sender sender;
    final LoginRole role;
    final Name firm;
    final History history;

    long instance;
    long sessionId = NO_SESSION;
    long lastRequest;
    boolean mustResend;
    boolean dropCopy;
    boolean sendsNotes;
    boolean throughGateway;

    /** Whether a {@code Note} from this login has ever been accepted. A {@code NotedRequest} does not count. */
    boolean noteTaken;

    long sinceNs;

    /** {@link #sinceNs}, or 0 if that was set under rules 1: their snapshots lack it, so a restored node could not know it. */
    long replicatedSinceNs;

    int graceMs = NO_GRACE;
    long disconnectedNs = NEVER;

    /** Tells the login's {@link EgressSession} to rewind. Only a change in the count matters, so no snapshot holds it. */
    int resendRequests;

    // These three fields are also only for the EgressSession.
    long inquiry;
    boolean wantsAllInstruments;
    long endedSession = NO_SESSION;

    Login(int number, String name, LoginRole role, Name firm, BlockPool pool) {
        this.sender = new Sender(name, new Actor(number, Role.valueOf(role.name()), firm));
        this.role = role;
        this.firm = firm;
        this.history = new History(pool);
    }

    boolean seesEverything() {
        return role == LoginRole.DROP_COPY ? firm.isEmpty() : dropCopy;
    }

    /** Whether the login's latest client is a gateway that sends notes, so that {@link FixFilter} decides what it is sent. */
    boolean isFiltered() {
        return noteTaken && throughGateway;
    }

    /** Whether the login is sent only its own orders' events. */
    boolean isFixTrader() {
        return role == LoginRole.TRADER && isFiltered();
    }

    Flow flow(Limits limits) {
        if (history.blocksBehind() >= limits.pauseBlocks()) {
            return Flow.PAUSED;
        }
        return mustResend ? Flow.RESEND : Flow.OPEN;
    }
}
