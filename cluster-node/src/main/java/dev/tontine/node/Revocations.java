package dev.tontine.node;

import dev.tontine.node.consensus.Consensus;
import dev.tontine.node.login.AccountsFile;
import dev.tontine.node.login.Roster;
import dev.tontine.node.support.NodeLog;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Has a leader close the sessions of logins that are gone from its file, or have been given another secret. */
final class Revocations {
    private static final long INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(250);

    private final AccountsFile accounts;
    private final Roster roster;
    private final Consensus consensus;
    private List<Long> closing = List.of();
    private long lookedNs = System.nanoTime();

    Revocations(NodeConfig config, Roster roster, Consensus consensus) {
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
                        .forEach(id -> NodeLog.info(roster.titleOf(id) + " is closed, as its login has been removed"));
                revoked.forEach(consensus::closeSession);
                closing = revoked;
            }
        }
    }
}
