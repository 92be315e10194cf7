package dev.tontine.archive.replay;

import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.node.state.Sender;
import org.agrona.DirectBuffer;

/** Forwards an exchange's calls to a listener, once the requested part of the log has begun, and marks each step's end. */
final class ReplayObserver implements ExchangeObserver {
    private ReplayListener listener = ReplayListener.SILENT;
    private boolean inStep;

    void passTo(ReplayListener wanted) {
        listener = wanted;
    }

    void endStep() {
        if (inStep) {
            inStep = false;
            listener.onStepEnd();
        }
    }

    @Override
    public void onCommand(Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {
        endStep();
        inStep = true;
        listener.onCommand(sender, request, timeNs, command, offset, length);
    }

    @Override
    public void onNote(Sender sender, long request, DirectBuffer note, int offset, int length) {
        endStep();
        listener.onNote(sender, request, note, offset, length);
    }

    @Override
    public void onScheduleDue(long timeNs) {
        endStep();
        inStep = true;
        listener.onScheduleDue(timeNs);
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        listener.onEvent(event, offset, length);
    }

    @Override
    public void onReport(Sender login, long number, long request, DirectBuffer event, int offset, int length) {
        listener.onReport(login, number, request, event, offset, length);
    }
}
