package dev.tontine.node;

import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.consensus.ConsensusThread;
import dev.tontine.node.status.NodeRole;
import dev.tontine.server.ServerLog;
import dev.tontine.server.login.AccountsFile;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Has a leader close the sessions of logins that are gone from its file, or have been given another secret. */
final class Revocations {
    private static final long INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(250);

    private final AccountsFile accounts;
    private final OpenSessions roster;
    private final ConsensusThread consensus;
    private List<Long> closing = List.of();
    private long lookedNs = System.nanoTime();

    Revocations(NodeConfig config, OpenSessions roster, ConsensusThread consensus) {
        accounts = new AccountsFile(config.logins());
        this.roster = roster;
        this.consensus = consensus;
    }

    /** Every node looks, so that one that comes to lead knows what each session's login was. */
    void tick(NodeRole role) {
        if (System.nanoTime() - lookedNs >= INTERVAL_NS && role.isActive()) {
            lookedNs = System.nanoTime();
            List<Long> revoked = roster.revokedIn(accounts);
            if (role == NodeRole.LEADER) {
                revoked.stream()
                        .filter(id -> !closing.contains(id))
                        .forEach(
                                id -> ServerLog.info(roster.titleOf(id) + " is closed, as its login has been removed"));
                revoked.forEach(consensus::closeSession);
                closing = revoked;
            }
        }
    }
}
