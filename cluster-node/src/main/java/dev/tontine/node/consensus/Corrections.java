package dev.tontine.node.consensus;

import io.aeron.cluster.ConsensusModule;
import java.util.function.LongSupplier;
import org.agrona.concurrent.AgentInvoker;

/** A running consensus module, with the corrections that {@code docs/aeron.md} describes. */
final class Corrections {
    final AeronInternals internals;
    final ConsensusStatus status;
    final Quorum quorum;
    final Canvassers canvassers;
    final MemberVersions versions;

    private final AgentInvoker module;

    /** {@code rulesInForce} is called on the module's thread. */
    Corrections(ConsensusModule started, LongSupplier rulesInForce) {
        module = started.conductorAgentInvoker();
        internals = new AeronInternals(module.agent());
        status = new ConsensusStatus(started.context());
        quorum = new Quorum(internals, status);
        canvassers = new Canvassers(internals, status);
        versions = new MemberVersions(internals, status, rulesInForce);
        internals.intercept(aeron -> new ConsensusMessageFilter(aeron, this));
    }

    /** Runs one duty cycle of the module and then the corrections, and returns the module's work count. */
    int doWork() {
        int work = module.invoke();
        if (!module.isClosed()) {
            quorum.afterDutyCycle();
            canvassers.excludeSilentMember();
            versions.afterDutyCycle();
        }
        return work;
    }
}
