package dev.tontine.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SocketWaiterTest {
    private static final int FOR_EVER_MS = 600_000;

    private final SocketWaiter waiter = new SocketWaiter();
    private DatagramChannel socket;
    private InetSocketAddress address;

    @BeforeEach
    void watchASocket() throws IOException {
        socket = DatagramChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        socket.configureBlocking(false);
        address = (InetSocketAddress) socket.getLocalAddress();
        waiter.add(socket);
        // These use up the wake-up of the new socket.
        waiter.await(1);
        waiter.spin(1);
    }

    @AfterEach
    void close() throws IOException {
        socket.close();
        waiter.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDatagramEndsTheWaitAndIsLeftForTheDriver(boolean spins) throws IOException {
        socket.send(ByteBuffer.allocate(1), address);

        waitForEver(spins);

        assertThat(socket.receive(ByteBuffer.allocate(1))).isEqualTo(address);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWakeUpThatComesBeforeTheWaitIsNotLost(boolean spins) throws IOException {
        waiter.wakeUp();

        waitForEver(spins);

        assertThat(socket.receive(ByteBuffer.allocate(1))).isNull();
    }

    @Test
    void aClosedSocketsPortIsFreeOnceTheDriverHasSaidSo() throws IOException {
        socket.close();
        try (DatagramChannel early = DatagramChannel.open();
                DatagramChannel again = DatagramChannel.open()) {
            assertThatThrownBy(() -> early.bind(address)).isInstanceOf(BindException.class);

            waiter.portManager().freeManagedPort(address);

            assertThat(again.bind(address).getLocalAddress()).isEqualTo(address);
        }
    }

    private void waitForEver(boolean spins) {
        if (spins) {
            waiter.spin(FOR_EVER_MS);
        } else {
            waiter.await(FOR_EVER_MS);
        }
    }
}
