package dev.tontine.node.consensus;

import io.aeron.cluster.ConsensusModule;
import java.util.function.LongSupplier;
import org.agrona.concurrent.AgentInvoker;

/** A consensus module that has started, with the corrections that make it safe. */
final class Corrections {
    final AeronInternals insides;
    final ConsensusStatus standing;
    final Quorum quorum;

    private final AgentInvoker module;
    private final Canvassers canvassers;

    private final MemberVersions releases;

    /** The rules in force are read on the module's thread. */
    Corrections(ConsensusModule started, LongSupplier rulesInForce) {
        module = started.conductorAgentInvoker();
        insides = new AeronInternals(module.agent());
        standing = new ConsensusStatus(started.context());
        quorum = new Quorum(insides, standing);
        canvassers = new Canvassers(insides, standing);
        releases = new MemberVersions(insides, standing, rulesInForce);
        insides.intercept(aeron -> new ConsensusMessageFilter(aeron, insides, standing, quorum, canvassers, releases));
    }

    /** Gives the module one turn, and returns how much it did. */
    int takeTurn() {
        int work = module.invoke();
        if (!module.isClosed()) {
            quorum.afterTurn();
            canvassers.excuseTheSilent();
            releases.afterTurn();
        }
        return work;
    }
}
