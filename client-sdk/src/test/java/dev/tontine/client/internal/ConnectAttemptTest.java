package dev.tontine.client.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.transport.Channels;
import io.aeron.Aeron;
import io.aeron.Publication;
import io.aeron.Subscription;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.codecs.EventCode;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import io.aeron.cluster.codecs.MessageHeaderEncoder;
import io.aeron.cluster.codecs.SessionConnectRequestDecoder;
import io.aeron.cluster.codecs.SessionEventEncoder;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.driver.status.PublisherLimit;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.agrona.ExpandableArrayBuffer;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test plays a follower that has taken over the leader's address, and so redirects each request to itself. */
class ConnectAttemptTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final String ANY_PORT = "aeron:udp?endpoint=127.0.0.1:0";
    private static final int REDIRECTS = 5;

    private final AeronCluster.Context context = new AeronCluster.Context();
    private final Queue<Long> requests = new ArrayDeque<>();
    private MediaDriver driver;
    private Aeron aeron;
    private Subscription ingress;
    private Publication egress;

    @BeforeEach
    void start(@TempDir Path dir) {
        driver = MediaDriver.launch(Channels.smallDriver(dir.resolve("aeron")).threadingMode(ThreadingMode.SHARED));
        aeron = Aeron.connect(new Aeron.Context().aeronDirectoryName(driver.aeronDirectoryName()));
        ingress = aeron.addSubscription(ANY_PORT, context.ingressStreamId());
        await(() -> ingress.resolvedEndpoint() != null);
        context.aeron(aeron)
                .ingressChannel(Channels.session(true))
                .ingressEndpoints("0=" + ingress.resolvedEndpoint())
                .egressChannel(ANY_PORT)
                .messageTimeoutNs(TIMEOUT.toNanos());
    }

    @AfterEach
    void stop() {
        aeron.close();
        driver.close();
    }

    @Test
    void repeatedRedirectsLeaveNoPublicationOpen() {
        try (ConnectAttempt attempt = new ConnectAttempt(context)) {
            redirectRepeatedly(attempt::poll);
        }

        assertThat(openRequestPublications()).isZero();
    }

    /** When this fails, Aeron has changed, and the class may no longer be needed. */
    @Test
    void withAeronAloneTheyDo() {
        try (AeronCluster.AsyncConnect attempt = AeronCluster.asyncConnect(context)) {
            redirectRepeatedly(attempt::poll);
        }

        assertThat(openRequestPublications()).isEqualTo(REDIRECTS - 1);
    }

    private void redirectRepeatedly(Supplier<AeronCluster> attempt) {
        for (int redirects = 0; ; redirects++) {
            await(() -> {
                assertThat(attempt.get()).isNull();
                readRequests();
                return !requests.isEmpty();
            });
            if (redirects == REDIRECTS) {
                return;
            }
            redirect(requests.remove());
        }
    }

    private void readRequests() {
        ingress.poll(
                (buffer, offset, length, header) -> {
                    SessionConnectRequestDecoder request = new SessionConnectRequestDecoder()
                            .wrapAndApplyHeader(buffer, offset, new MessageHeaderDecoder());
                    requests.add(request.correlationId());
                    if (egress == null) {
                        egress = aeron.addExclusivePublication(request.responseChannel(), request.responseStreamId());
                    }
                },
                1);
    }

    private void redirect(long correlationId) {
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        SessionEventEncoder event = new SessionEventEncoder()
                .wrapAndApplyHeader(buffer, 0, new MessageHeaderEncoder())
                .correlationId(correlationId)
                .leaderMemberId(0)
                .code(EventCode.REDIRECT)
                .detail("0=" + ingress.resolvedEndpoint());
        await(() -> egress.offer(buffer, 0, event.limit()) > 0);
    }

    private int openRequestPublications() {
        int[] open = {0};
        aeron.countersReader().forEach((id, type, key, label) -> {
            if (type == PublisherLimit.PUBLISHER_LIMIT_TYPE_ID) {
                Publication publication =
                        aeron.getExclusivePublication(aeron.countersReader().getCounterRegistrationId(id));
                open[0] += publication != null && publication.streamId() == context.ingressStreamId() ? 1 : 0;
            }
        });
        return open[0];
    }

    private static void await(Callable<Boolean> condition) {
        Awaitility.await()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .atMost(TIMEOUT)
                .until(condition);
    }
}
