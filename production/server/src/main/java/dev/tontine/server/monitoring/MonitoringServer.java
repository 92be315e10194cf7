package dev.tontine.server.monitoring;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tontine.server.ServerException;
import dev.tontine.transport.Address;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves the read-only pages {@code /health}, {@code /ready} and {@code /metrics}, on its own threads. */
public final class MonitoringServer implements AutoCloseable {
    private static final String MAX_CONNECTIONS = "64";
    private static final String TIMEOUT_SECONDS = "5";
    private static final String PLAIN_TEXT = "text/plain; charset=utf-8";
    private static final int NO_BODY = -1;

    private record Reply(int status, String type, String body) {
        static Reply text(int status, String line) {
            return new Reply(status, PLAIN_TEXT, line + "\n");
        }

        static Reply check(Optional<String> fault, String success) {
            return text(
                    fault.isEmpty() ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_UNAVAILABLE,
                    fault.orElse(success));
        }
    }

    private final HttpServer server;
    private final Monitored subject;
    // A thread for each request under way, so that one stalled caller cannot fail another's health check.
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> new Thread(task, "node-http"));

    private MonitoringServer(InetSocketAddress address, Monitored subject) throws IOException {
        // The JDK's server has no limits by default, and takes them only as system properties.
        System.setProperty("jdk.httpserver.maxConnections", MAX_CONNECTIONS);
        System.setProperty("sun.net.httpserver.maxReqTime", TIMEOUT_SECONDS);
        System.setProperty("sun.net.httpserver.maxRspTime", TIMEOUT_SECONDS);
        this.subject = subject;
        server = HttpServer.create(address, 0);
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    /**
     * Starts serving.
     *
     * @throws ServerException if the address is in use, or is not this host's
     */
    public static MonitoringServer listen(Address address, Monitored subject) {
        try {
            return new MonitoringServer(new InetSocketAddress(address.host(), address.port()), subject);
        } catch (IOException e) {
            throw new ServerException(
                    "cannot listen on " + address + "; set 'monitoring' to a free address, or off", e);
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            boolean head = exchange.getRequestMethod().equals("HEAD");
            Reply reply = head || exchange.getRequestMethod().equals("GET")
                    ? replyTo(exchange.getRequestURI().getPath())
                    : Reply.text(HttpURLConnection.HTTP_BAD_METHOD, "only GET and HEAD are served");
            byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Allow", "GET, HEAD");
            exchange.getResponseHeaders().set("Content-Type", reply.type());
            exchange.sendResponseHeaders(reply.status(), head ? NO_BODY : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
        }
    }

    private Reply replyTo(String path) throws IOException {
        return switch (path) {
            case "/health" -> Reply.check(subject.whyUnhealthy(), "ok");
            case "/ready" -> Reply.check(subject.whyNotReady(), subject.role());
            case "/metrics" -> scrape();
            default -> Reply.text(HttpURLConnection.HTTP_NOT_FOUND, "the pages are /health, /ready and /metrics");
        };
    }

    private Reply scrape() throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrometheusTextFormatWriter writer = PrometheusTextFormatWriter.create();
        writer.write(text, subject.metrics());
        return new Reply(HttpURLConnection.HTTP_OK, writer.getContentType(), text.toString(StandardCharsets.UTF_8));
    }
}
