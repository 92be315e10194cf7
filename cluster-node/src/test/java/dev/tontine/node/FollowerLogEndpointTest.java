package dev.tontine.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.server.Await;
import dev.tontine.transport.Channels;
import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.Subscription;
import io.aeron.driver.DefaultReceiveChannelEndpointSupplier;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ReceiveChannelEndpointSupplier;
import io.aeron.driver.ThreadingMode;
import io.aeron.driver.status.SenderPos;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.CountersReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FollowerLogEndpointTest {
    private static final int LOG_STREAM = 100;

    @TempDir
    Path dir;

    @Test
    void aServiceThatIsBehindStillReadsWhatARevokedCatchUpBrought() {
        afterARevokedCatchUp(
                NodeEndpoint.supplier(socket -> {}),
                service -> assertThat(read(service)).isEqualTo(1));
    }

    /** When this fails, Aeron has changed, and the endpoint may no longer be needed. */
    @Test
    void withAeronsOwnEndpointItDoesNot() {
        afterARevokedCatchUp(new DefaultReceiveChannelEndpointSupplier(), service -> {
            await(service::isClosed);
            assertThat(read(service)).isZero();
        });
    }

    private void afterARevokedCatchUp(ReceiveChannelEndpointSupplier endpoints, Consumer<Image> check) {
        MediaDriver.Context settings = Channels.smallDriver(dir.resolve("aeron"))
                .threadingMode(ThreadingMode.SHARED)
                .receiveChannelEndpointSupplier(endpoints);
        try (MediaDriver driver = MediaDriver.launch(settings);
                Aeron aeron = Aeron.connect(new Aeron.Context().aeronDirectoryName(driver.aeronDirectoryName()))) {
            Subscription consensusModule = aeron.addSubscription("aeron:udp?control-mode=manual|tags=1,2", LOG_STREAM);
            Subscription service = aeron.addSubscription(consensusModule.channel(), LOG_STREAM);
            consensusModule.addDestination("aeron:udp?endpoint=127.0.0.1:0");
            await(() -> consensusModule.resolvedEndpoint() != null);
            ExclusivePublication catchUp = aeron.addExclusivePublication(
                    "aeron:udp?eos=false|endpoint=" + consensusModule.resolvedEndpoint(), LOG_STREAM);
            await(() -> consensusModule.isConnected() && service.isConnected());
            Image behind = service.imageAtIndex(0);
            await(() -> catchUp.offer(new UnsafeBuffer(new byte[8])) > 0);
            await(() -> read(consensusModule.imageAtIndex(0)) == 1);

            catchUp.revoke();
            await(() -> hasSentItsLast(aeron.countersReader(), catchUp));

            check.accept(behind);
        }
    }

    private static boolean hasSentItsLast(CountersReader counters, ExclusivePublication publication) {
        return counters.findByTypeIdAndRegistrationId(SenderPos.SENDER_POSITION_TYPE_ID, publication.registrationId())
                == CountersReader.NULL_COUNTER_ID;
    }

    private static int read(Image image) {
        return image.poll((buffer, offset, length, header) -> {}, 10);
    }

    private static void await(BooleanSupplier condition) {
        assertThat(Await.until(condition, Duration.ofSeconds(30))).isTrue();
    }
}
