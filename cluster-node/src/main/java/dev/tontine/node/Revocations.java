package dev.tontine.node;

import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.consensus.ConsensusAgent;
import dev.tontine.node.status.NodeRole;
import dev.tontine.server.ServerLog;
import dev.tontine.server.login.AccountsFile;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Has the leader close the sessions of logins that have been removed from the accounts file, or given another secret. */
final class Revocations {
    private static final long INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(250);

    private final AccountsFile accounts;
    private final OpenSessions openSessions;
    private final ConsensusAgent consensus;
    private List<Long> closing = List.of();
    private long checkedNs = System.nanoTime();

    Revocations(NodeConfig config, OpenSessions openSessions, ConsensusAgent consensus) {
        accounts = new AccountsFile(config.logins());
        this.openSessions = openSessions;
        this.consensus = consensus;
    }

    /** Followers check too, so that a new leader knows which account each session logged in with. */
    void tick(NodeRole role) {
        if (System.nanoTime() - checkedNs >= INTERVAL_NS && role.isActive()) {
            checkedNs = System.nanoTime();
            List<Long> revoked = openSessions.revokedIn(accounts);
            if (role == NodeRole.LEADER) {
                revoked.stream()
                        .filter(id -> !closing.contains(id))
                        .forEach(id -> ServerLog.info(
                                openSessions.describe(id) + " is closed, as its login has been removed"));
                revoked.forEach(consensus::closeSession);
                closing = revoked;
            }
        }
    }
}
