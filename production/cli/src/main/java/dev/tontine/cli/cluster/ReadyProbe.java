package dev.tontine.cli.cluster;

import dev.tontine.gateway.GatewayConfig;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;

/** The container image's health check. It is in Java because a base image may have no curl. */
public final class ReadyProbe {
    private static final int TIMEOUT_MS = 2000;

    private ReadyProbe() {}

    /** Takes a server's own arguments, {@code node CONFIG} or {@code gateway CONFIG}, and exits with 0 if it is ready. */
    public static void main(String[] args) throws IOException {
        Path config = Path.of(args[1]);
        Address address = (args[0].equals("gateway")
                        ? GatewayConfig.load(config).monitoringAddress()
                        : NodeConfig.load(config).monitoringAddress())
                .orElseThrow(() -> new IOException("monitoring is off in " + config));
        HttpURLConnection page = (HttpURLConnection)
                URI.create("http://" + address + "/ready").toURL().openConnection(Proxy.NO_PROXY);
        page.setConnectTimeout(TIMEOUT_MS);
        page.setReadTimeout(TIMEOUT_MS);
        System.exit(page.getResponseCode() == HttpURLConnection.HTTP_OK ? 0 : 1);
    }
}
