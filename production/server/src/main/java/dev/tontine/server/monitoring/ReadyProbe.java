package dev.tontine.server.monitoring;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;

/** The container image's health check, which so needs nothing of its base but the JRE. */
public final class ReadyProbe {
    private static final int TIMEOUT_MS = 2000;

    private ReadyProbe() {}

    /** Exits with 0 if the URL that is the only argument answers 200, and otherwise with 1. */
    public static void main(String[] args) throws IOException {
        HttpURLConnection page = (HttpURLConnection) URI.create(args[0]).toURL().openConnection(Proxy.NO_PROXY);
        page.setConnectTimeout(TIMEOUT_MS);
        page.setReadTimeout(TIMEOUT_MS);
        System.exit(page.getResponseCode() == HttpURLConnection.HTTP_OK ? 0 : 1);
    }
}
