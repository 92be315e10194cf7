package dev.tontine.benchmarks.cluster;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import org.agrona.DirectBuffer;

/** A login through the SDK. A command is answered when all its reports have been decoded and delivered. */
final class SdkConnection implements Connection {
    private final TontineClient client;
    private final long firstRequest;
    private final long maxUnanswered;

    SdkConnection(ClientConfig login, ReportListener listener) {
        this(TontineClient.connect(login.withNewReportsOnly(), listener), Long.MAX_VALUE);
    }

    /** Wraps a client that has logged in. */
    SdkConnection(TontineClient client, long maxUnanswered) {
        this.client = client;
        this.maxUnanswered = maxUnanswered;
        firstRequest = client.lastRequest();
    }

    @Override
    public boolean send(DirectBuffer command, int offset, int length) {
        return client.lastRequest() - firstRequest - answered() < maxUnanswered
                && client.send(command, offset, length) != TontineClient.BACK_PRESSURED;
    }

    @Override
    public int poll() {
        return client.poll();
    }

    @Override
    public void idle(int workCount) {
        client.idle(workCount);
    }

    @Override
    public long answered() {
        return Math.max(0, client.lastAnswered() - firstRequest);
    }

    @Override
    public void close() {
        client.close();
    }
}
