package dev.tontine.archive;

import dev.tontine.audit.Auditor;
import dev.tontine.audit.Finding;
import dev.tontine.node.state.Sender;
import org.agrona.DirectBuffer;

/**
 * Feeds a replay to an auditor. The replay must start at the first event, and an override must call the method it
 * replaces.
 */
public abstract class AuditedReplay extends TrackingListener {
    protected final Auditor auditor = new Auditor(this::onFinding);

    /** Takes each finding as it is made. */
    protected abstract void onFinding(Finding finding);

    @Override
    public void onCommand(Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {
        auditor.beginCommand(position, timeNs);
    }

    @Override
    public void onScheduleDue(long timeNs) {
        auditor.beginCommand(position, timeNs);
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        auditor.onEvents(event, offset, length);
    }

    @Override
    public void onStepEnd() {
        auditor.endCommand();
    }
}
