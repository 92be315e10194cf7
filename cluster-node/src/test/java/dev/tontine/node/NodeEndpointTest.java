package dev.tontine.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tontine.transport.Channels;
import io.aeron.Aeron;
import io.aeron.Subscription;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeEndpointTest {
    @TempDir
    Path dir;

    @Test
    void reportsTheSocketsOfPlainSubscriptionsAndOfTheLog() {
        Queue<String> reported = new ConcurrentLinkedQueue<>();
        MediaDriver.Context settings = Channels.smallDriver(dir.resolve("aeron"))
                .threadingMode(ThreadingMode.SHARED)
                .receiveChannelEndpointSupplier(NodeEndpoint.supplier(
                        socket -> reported.add("127.0.0.1:" + socket.socket().getLocalPort())));
        try (MediaDriver driver = MediaDriver.launch(settings);
                Aeron aeron = Aeron.connect(new Aeron.Context().aeronDirectoryName(driver.aeronDirectoryName()))) {
            Subscription ingress = aeron.addSubscription("aeron:udp?endpoint=127.0.0.1:0", 1);
            Subscription log = aeron.addSubscription("aeron:udp?control-mode=manual", 2);
            log.addDestination("aeron:udp?endpoint=127.0.0.1:0");

            await().untilAsserted(() ->
                    assertThat(reported).containsExactly(ingress.resolvedEndpoint(), log.resolvedEndpoint()));
        }
    }
}
