package dev.tontine.gateway.simulation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** A firm's TCP connection to a gateway: in order both ways, with seeded delays. */
final class FirmSocket {
    private static final int MAX_DELAY_MS = 100;
    private static final int BUFFERED_MESSAGES = 24;

    private record InFlight<T>(long arrivesMs, T payload) {}

    final EmbeddedChannel channel = new EmbeddedChannel();

    private final SimulationContext world;
    private final String login;
    private final SequenceCheck numbering;
    private final Deque<InFlight<String>> toGateway = new ArrayDeque<>();
    private final Deque<InFlight<FixMessage>> toFirm = new ArrayDeque<>();
    private final StringBuilder written = new StringBuilder();
    private boolean answered;
    private boolean gatewayDead;

    FirmSocket(SimulationContext world, String login, SequenceCheck numbering) {
        this.world = world;
        this.login = login;
        this.numbering = numbering;
    }

    /** Moves bytes both ways, as the two hosts' kernels do even while the firm hangs. */
    void poll() {
        if (gatewayDead) {
            return;
        }
        takeWritten();
        while (channel.config().isAutoRead() && hasArrived(toGateway)) {
            deliver();
        }
        if (channel.isOpen()) {
            channel.unsafe().outboundBuffer().setUserDefinedWritability(1, toFirm.size() < BUFFERED_MESSAGES);
        }
    }

    void write(FixMessage message) {
        world.trace(login, "sends", message);
        String bytes = message.text().replace('|', FixMessage.SOH);
        int split = world.oneIn(10) ? world.random.nextInt(bytes.length()) : 0;
        if (split > 0) {
            toGateway.add(new InFlight<>(world.within(MAX_DELAY_MS), bytes.substring(0, split)));
        }
        toGateway.add(new InFlight<>(world.within(MAX_DELAY_MS), bytes.substring(split)));
    }

    /** The next message that has arrived, or null. */
    FixMessage read() {
        FixMessage message = hasArrived(toFirm) ? toFirm.remove().payload : null;
        if (message != null) {
            world.trace(login, "reads", message);
        }
        return message;
    }

    /** Whether the gateway's end is closed, and all that came from it has been read. */
    boolean isAtEnd() {
        return toFirm.isEmpty() && (gatewayDead || !channel.isOpen());
    }

    /** Closes the firm's end. As in TCP, bytes that are unread make that a reset, which may also lose the last writes. */
    void close() {
        toFirm.forEach(unread -> world.trace(login, "never reads", unread.payload));
        if (!gatewayDead && channel.isOpen()) {
            boolean reset = !toFirm.isEmpty() || !written.isEmpty();
            for (int left = reset ? world.random.nextInt(toGateway.size() + 1) : toGateway.size(); left > 0; left--) {
                deliver();
            }
            if (reset) {
                world.meet(login, Coverage.TCP_RESET, "");
                channel.pipeline().fireExceptionCaught(new IOException("Connection reset by peer"));
            }
            channel.close();
        }
        channel.releaseOutbound();
    }

    /** The gateway's process has died, and the last of what it wrote may never leave its host. */
    void onGatewayDeath() {
        gatewayDead = true;
        for (int lost = world.random.nextInt(toFirm.size() + 1); lost > 0; lost--) {
            world.trace(login, "never reads", toFirm.removeLast().payload);
        }
    }

    private void takeWritten() {
        for (ByteBuf bytes = channel.readOutbound(); bytes != null; bytes = channel.readOutbound()) {
            written.append(bytes.toString(ISO_8859_1).replace(FixMessage.SOH, '|'));
            bytes.release();
        }
        for (FixMessage message = FixMessage.takeFrom(written);
                message != null;
                message = FixMessage.takeFrom(written)) {
            // The Logout that refuses a logon is no part of the numbering.
            if (answered || !message.type().equals("5")) {
                numbering.onWritten(message);
            }
            answered = true;
            toFirm.add(new InFlight<>(world.within(MAX_DELAY_MS), message));
        }
    }

    private void deliver() {
        String bytes = toGateway.remove().payload;
        if (channel.isOpen()) {
            channel.writeInbound(Unpooled.wrappedBuffer(bytes.getBytes(ISO_8859_1)));
        }
    }

    private boolean hasArrived(Deque<? extends InFlight<?>> queue) {
        return !queue.isEmpty() && queue.getFirst().arrivesMs() <= world.nowMs();
    }
}
