package dev.tontine.benchmarks.cluster;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ConnectionState;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.internal.ClientDriver;
import dev.tontine.client.internal.Host;
import java.time.Duration;
import org.agrona.concurrent.SystemNanoClock;

/** One firm's media driver, which its logins share. Polling a driver for each of 200 logins would slow the SDK. */
final class SdkFirm implements Load.Poller {
    private static final Duration LOGIN_TIMEOUT = Duration.ofSeconds(30);

    private final ClientDriver driver = new ClientDriver(null);
    private final Host host = new Host(driver, () -> Long.MAX_VALUE, SystemNanoClock.INSTANCE);

    /** Call this before adding the firm to a load, whose keep-alive thread would poll the driver too. */
    Connection logIn(ClientConfig login, ReportListener listener, int maxUnanswered) {
        TontineClient client = TontineClient.open(login.withNewReportsOnly().withHost(host), listener);
        boolean connected = client.pollUntil(
                () -> {
                    poll();
                    return client.state() == ConnectionState.CONNECTED;
                },
                LOGIN_TIMEOUT);
        if (!connected) {
            throw new IllegalStateException(login + " could not log in");
        }
        return new SdkConnection(client, maxUnanswered);
    }

    @Override
    public int poll() {
        return driver.poll();
    }

    @Override
    public void close() {
        driver.close();
    }
}
