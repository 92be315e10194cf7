package dev.tontine.benchmarks.cluster;

import dev.tontine.client.internal.AeronTransport;
import dev.tontine.client.internal.Transport;
import dev.tontine.local.LocalCluster;
import dev.tontine.server.login.LoginFiles;
import dev.tontine.transport.Address;
import dev.tontine.transport.Handshake;
import org.agrona.DirectBuffer;

/** A bare Aeron session, with the SDK's own media driver and channels: one message a command, each way. */
final class EchoConnection implements Connection, Transport.Receiver {
    private static final long CONNECT_TIMEOUT_NS = 30_000_000_000L;

    private final Transport transport;
    private boolean connected;
    private long answered;

    EchoConnection(LocalCluster cluster, String login) {
        Handshake handshake = (Handshake) LoginFiles.credentials(cluster.loginFile(login));
        transport = new AeronTransport(Address.parseList(cluster.login(login).members()), null, null, handshake);

        long startNs = System.nanoTime();
        while (!connected) {
            if (System.nanoTime() - startNs > CONNECT_TIMEOUT_NS) {
                transport.close();
                throw new IllegalStateException("cannot reach the echo: " + transport.lastProblem());
            }
            transport.idle(poll());
        }
    }

    @Override
    public boolean send(DirectBuffer command, int offset, int length) {
        return transport.offer(command, offset, length);
    }

    @Override
    public int poll() {
        return transport.poll(System.nanoTime(), this);
    }

    @Override
    public void idle(int workCount) {
        transport.idle(workCount);
    }

    @Override
    public long answered() {
        return answered;
    }

    @Override
    public void close() {
        transport.close();
    }

    @Override
    public void onConnected() {
        connected = true;
    }

    @Override
    public void onRefused() {
        throw new IllegalStateException("the echo refused the login");
    }

    @Override
    public void onMessage(DirectBuffer buffer, int offset, int length) {
        answered++;
    }
}
