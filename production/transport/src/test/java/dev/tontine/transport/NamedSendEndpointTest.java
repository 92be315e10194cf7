package dev.tontine.transport;

import static org.awaitility.Awaitility.await;

import io.aeron.Aeron;
import io.aeron.Publication;
import io.aeron.Subscription;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamedSendEndpointTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final int STREAM = 1;

    private volatile InetAddress membersAddress;
    private final CachingNameResolver resolver = new CachingNameResolver(this::lookUp, Runnable::run);

    @Test
    void aPublicationFollowsItsNameThoughTheOldAddressStillAnswers(@TempDir Path dir) throws UnknownHostException {
        MediaDriver.Context settings =
                Channels.smallDriver(dir.resolve("aeron"), resolver).threadingMode(ThreadingMode.SHARED);
        try (MediaDriver driver = MediaDriver.launch(settings);
                Aeron aeron = Aeron.connect(new Aeron.Context().aeronDirectoryName(driver.aeronDirectoryName()))) {
            Subscription old = aeron.addSubscription("aeron:udp?endpoint=127.0.0.1:0", STREAM);
            await("a port").atMost(TIMEOUT).until(() -> old.resolvedEndpoint() != null);
            int port = Address.parseLocal(old.resolvedEndpoint()).port();
            Subscription current = aeron.addSubscription("aeron:udp?endpoint=127.0.0.2:" + port, STREAM);
            membersAddress = InetAddress.getByName("127.0.0.1");
            Publication publication = aeron.addPublication("aeron:udp?endpoint=member:" + port, STREAM);
            await("the old address").atMost(TIMEOUT).until(() -> publication.isConnected() && old.isConnected());

            membersAddress = InetAddress.getByName("127.0.0.2");
            resolver.find("member");

            await("the new address").atMost(TIMEOUT).until(current::isConnected);
        }
    }

    private Optional<InetAddress> lookUp(String name) {
        return name.equals("member") ? Optional.of(membersAddress) : CachingNameResolver.SHARED.find(name);
    }
}
