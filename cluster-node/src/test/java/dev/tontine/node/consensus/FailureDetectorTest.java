package dev.tontine.node.consensus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.server.Await;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The test plays member 1. */
@Timeout(60)
class FailureDetectorTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final int GREETING = 'T';

    private final List<Socket> held = new ArrayList<>();
    private volatile InetAddress peersAddress = LOOPBACK;
    private ServerSocket peer;
    private int port;
    private FailureDetector failureDetector;

    @BeforeEach
    void start() throws IOException {
        peer = new ServerSocket(0, 1, LOOPBACK);
        try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
            port = free.getLocalPort();
        }
        failureDetector = new FailureDetector(
                List.of(new Address("127.0.0.1", port), new Address("peer", peer.getLocalPort())),
                0,
                name -> Optional.of(peersAddress));
    }

    @AfterEach
    void stop() {
        CloseHelper.closeAll(held);
        CloseHelper.closeAll(failureDetector, peer);
    }

    @Test
    void onlyALineThatWasHeldCanBreak() throws IOException {
        peer.accept().close();
        try (Socket second = peer.accept()) {
            second.getOutputStream().write(GREETING);
            assertThat(second.getInputStream().read()).as("a tug").isEqualTo(GREETING);
            assertThat(failureDetector.takeBroken()).isZero();
        }

        assertThat(Await.until(() -> failureDetector.takeBroken() == 1 << 1, TIMEOUT))
                .isTrue();
    }

    @Test
    void aConnectionFollowsItsMembersNameThoughTheOldAddressStillAnswers() throws IOException {
        InetAddress newAddress = InetAddress.getByName("127.0.0.2");
        try (ServerSocket moved = new ServerSocket(peer.getLocalPort(), 1, newAddress);
                Socket old = peer.accept()) {
            moved.setSoTimeout((int) TIMEOUT.toMillis());
            old.getOutputStream().write(GREETING);

            peersAddress = newAddress;

            try (Socket current = moved.accept()) {
                current.getOutputStream().write(GREETING);
                assertThat(failureDetector.takeBroken()).isZero();
            }
        }

        assertThat(Await.until(() -> failureDetector.takeBroken() == 1 << 1, TIMEOUT))
                .isTrue();
    }

    @Test
    void aMemberThatGivesWayLooksDeadUntilItIsBack() throws IOException {
        Socket line = hold();
        assertThat(line.getInputStream().read()).isEqualTo(GREETING);

        failureDetector.suspend();
        assertThat(line.getInputStream().read()).isEqualTo(-1);
        assertThat(hold().getInputStream().read()).isEqualTo(-1);

        failureDetector.resume();
        assertThat(hold().getInputStream().read()).isEqualTo(GREETING);
    }

    @Test
    void strangersBeyondTheLimitAreTurnedAway() throws IOException {
        for (int i = 0; i < 32; i++) {
            assertThat(hold().getInputStream().read()).isEqualTo(GREETING);
        }

        assertThat(hold().getInputStream().read()).isEqualTo(-1);
    }

    private Socket hold() {
        held.add(Await.value(this::connect, TIMEOUT).orElseThrow());
        return held.get(held.size() - 1);
    }

    private Optional<Socket> connect() {
        try {
            return Optional.of(new Socket(LOOPBACK, port));
        } catch (IOException notListeningYet) {
            return Optional.empty();
        }
    }
}
