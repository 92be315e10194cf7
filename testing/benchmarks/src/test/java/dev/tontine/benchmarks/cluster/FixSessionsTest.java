package dev.tontine.benchmarks.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import dev.tontine.benchmarks.workload.VenueFlow;
import dev.tontine.local.FixLogin;
import dev.tontine.server.Ports;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Scanner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The load client, against the Philadelphia acceptor and against a socket that the test writes to. */
@Timeout(60)
class FixSessionsTest {
    private static final FixLogin LOGIN = new FixLogin("firm", "secret");

    private final FixConnection connection = new FixConnection(LOGIN, 1, new Observers.LastTrade());
    private ServerSocketChannel server;
    private Selector selector;
    private Address address;

    @BeforeEach
    void listen() throws IOException {
        server = PhiladelphiaAcceptor.listen(0);
        selector = Selector.open();
        address = new Address(Ports.LOOPBACK, server.socket().getLocalPort());
    }

    @AfterEach
    void close() throws IOException {
        connection.close();
        selector.close();
        server.close();
    }

    @Test
    void shouldAllocateNothingAnOrderAfterTheFirstRound() throws InterruptedException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int requests = 20_000;
        Thread acceptor = new Thread(() -> PhiladelphiaAcceptor.serve(server));
        acceptor.start();
        FixSessions sessions = FixFlow.of(new VenueFlow(), 2).inFix(firm -> LOGIN);
        try (Load load = sessions.logOn(address)) {
            load.sendEach(requests);
            long before = threads.getCurrentThreadAllocatedBytes();
            load.sendEach(requests);

            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(requests);
            assertThat(sessions.trading()).isEqualTo(2);
        } finally {
            acceptor.interrupt();
            acceptor.join();
        }
    }

    @Test
    void shouldAnswerATestRequestAndPassOverWhatMayBeResent() throws IOException {
        try (SocketChannel gateway = accept()) {
            tell(gateway, "35=8|11=3|150=0|");
            tell(gateway, "35=9|11=4|41=2|102=0|");
            tell(gateway, "35=8|97=Y|11=9|150=8|");
            tell(gateway, "35=1|112=ping|");

            assertThat(connection.answered()).isEqualTo(4);
            assertThat(nextOfType(gateway, "0")).contains("|34=2|", "|112=ping|");
        }
    }

    @Test
    void shouldLogOnAgainWithItsNextNumberAndFillTheGapOfALostHeartbeat() throws IOException {
        try (SocketChannel killed = accept()) {
            tell(killed, "35=1|112=ping|");
        }
        connection.close();
        try (SocketChannel survivor = accept()) {
            assertThat(nextOfType(survivor, "A")).contains("|34=3|").doesNotContain("|141=");
            tell(survivor, "35=2|7=2|16=0|");

            assertThat(nextOfType(survivor, "4")).contains("|34=2|", "|123=Y|", "|36=4|");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"35=8|11=1|150=8|", "35=9|11=2|41=1|102=1|", "35=9|11=2|41=1|102=2|", "35=3|45=2|"})
    void shouldFailAtARefusal(String refusal) throws IOException {
        try (SocketChannel gateway = accept()) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> tell(gateway, refusal))
                    .withMessageContaining(refusal);
            assertThatIllegalStateException().isThrownBy(connection::poll);
        }
    }

    private SocketChannel accept() throws IOException {
        connection.logOn(address, selector);
        return server.accept();
    }

    private void tell(SocketChannel gateway, String body) throws IOException {
        String message = "8=FIX.4.4|9=" + body.length() + "|" + body + "10=000|";
        gateway.write(ByteBuffer.wrap(message.replace('|', '\1').getBytes(US_ASCII)));
        selector.select(key -> connection.read());
        connection.poll();
    }

    private static String nextOfType(SocketChannel gateway, String type) {
        return new Scanner(gateway, US_ASCII)
                .findWithinHorizon("\00135=" + type + "\001.*?\00110=", 0)
                .replace('\1', '|');
    }
}
