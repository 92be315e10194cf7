package dev.tontine.node.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.TestAuthenticator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

/** One command makes many times more reports than all histories may hold, for a client that reads. */
class LargeCommandTest implements ReportListener {
    private static final int ORDERS = 5_000;
    private static final Limits SMALL = new Limits(4, 1024, 2, 1000, 8, 64);

    private final TestVenue venue = new TestVenue(SMALL);
    private final DirectTransport transport = new DirectTransport(venue.exchange, 100, () -> venue.timeNs);
    private final List<Long> read = new ArrayList<>();
    private long lost;
    private TontineClient trader;

    @Test
    void theClientGetsEveryReportInOrder() {
        transport.spill = new SpillOnHeap(Integer.MAX_VALUE);

        TontineClient client = cancelEverything();

        assertThat(lost).isZero();
        assertThat(read)
                .hasSizeGreaterThanOrEqualTo(ORDERS)
                .isEqualTo(LongStream.rangeClosed(read.get(0), client.lastReport())
                        .boxed()
                        .toList());
    }

    @Test
    void withAFullSpillItIsToldOfExactlyWhatItLacks() {
        transport.spill = new SpillOnHeap(100);
        long before = placeOrders().lastReport();

        TontineClient client = cancelEverything();

        assertThat(lost).isPositive();
        assertThat(read).isSorted().doesNotHaveDuplicates().startsWith(before + 1);
        assertThat(read.size() + lost).isEqualTo(client.lastReport() - before);
    }

    @Test
    void aHeartbeatWithinTheCommandIsHeardButAnswersNothing() {
        TontineClient client = placeOrders();
        long answered = client.lastAnswered();
        List<Long> answeredMeanwhile = new ArrayList<>();
        List<Integer> heardMeanwhile = new ArrayList<>();
        int before = transport.messages;
        venue.events = (event, offset, length) -> {
            transport.egress().keepAlive(venue.timeNs + TimeUnit.MILLISECONDS.toNanos(answeredMeanwhile.size()));
            answeredMeanwhile.add(client.lastAnswered());
            heardMeanwhile.add(transport.messages - before);
        };
        client.send(new Commands().massCancel());

        client.poll();

        assertThat(answeredMeanwhile).hasSizeGreaterThanOrEqualTo(ORDERS).containsOnly(answered);
        // The command takes 5 s, and a heartbeat is due every 200 ms.
        assertThat(heardMeanwhile.get(ORDERS - 1)).isEqualTo(24);
    }

    @Override
    public void onReport(Report report) {
        read.add(report.number());
    }

    @Override
    public void onReportsLost(long first, long last) {
        lost += last - first + 1;
    }

    private TontineClient placeOrders() {
        if (trader == null) {
            venue.logIn("ops", LoginRole.OPERATOR, "");
            venue.script("ops", "instrument symbol=XYZ");
            trader = transport.logIn(TestAuthenticator.account("a", LoginRole.TRADER, "A"), this);
            for (int i = 0; i < ORDERS; i++) {
                trader.send(new Commands().limit("XYZ", "b" + i, Side.BUY, 100, 1_000_000));
                trader.poll();
            }
            read.clear();
        }
        return trader;
    }

    private TontineClient cancelEverything() {
        TontineClient client = placeOrders();
        long request = client.send(new Commands().massCancel());
        for (int polls = 0; polls < ORDERS && client.lastAnswered() < request; polls++) {
            client.poll();
        }
        assertThat(client.lastAnswered()).isGreaterThanOrEqualTo(request);
        return client;
    }

    private static final class SpillOnHeap implements Spill {
        private final Queue<Message> messages = new ArrayDeque<>();
        private final int maxMessages;

        SpillOnHeap(int maxMessages) {
            this.maxMessages = maxMessages;
        }

        @Override
        public boolean add(long firstReport, DirectBuffer packed, int length) {
            byte[] copy = new byte[length];
            packed.getBytes(0, copy);
            return messages.size() < maxMessages && messages.add(new Message(firstReport, new UnsafeBuffer(copy)));
        }

        @Override
        public Message peek() {
            return messages.peek();
        }

        @Override
        public void remove() {
            messages.remove();
        }
    }
}
