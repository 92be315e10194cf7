package dev.tontine.benchmarks.cluster;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ConnectionState;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.internal.ClientDriver;
import dev.tontine.client.internal.Host;
import java.time.Duration;

/** One firm's media driver, which its logins share. With a driver for each of 200 logins, polling them would hold the SDK back. */
final class SdkFirm implements Host, Load.Poller {
    private static final Duration LOGIN_TIMEOUT = Duration.ofSeconds(30);

    private final ClientDriver driver = new ClientDriver(null);

    /** Call it before the firm joins a load, whose own thread would poll the driver too. */
    Connection logIn(ClientConfig login, ReportListener listener, int maxUnanswered) {
        TontineClient client = TontineClient.open(login.withNewReportsOnly().withHost(this), listener);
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
    public ClientDriver driver() {
        return driver;
    }

    @Override
    public long lastKept() {
        return Long.MAX_VALUE;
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
