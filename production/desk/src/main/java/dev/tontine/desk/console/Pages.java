package dev.tontine.desk.console;

import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.tontine.desk.Json;
import dev.tontine.desk.Result;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The console's HTTP handler: the page and its files, the stream of frames, and the commands. */
final class Pages implements HttpHandler {
    private static final String TEXT = "text/plain";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> UPLOT_FILES =
            Map.of("/uplot.js", UPLOT + "uPlot.iife.min.js", "/uplot.css", UPLOT + "uPlot.min.css");
    private static final Pattern OWN_FILES =
            Pattern.compile("/(console\\.css|(actions|charts|console|dom|panels|tables)\\.js)");
    private static final long FRAME_NS = TimeUnit.MILLISECONDS.toNanos(400);
    private static final int MAX_STREAMS = 32;

    private final Semaphore streams = new Semaphore(MAX_STREAMS);
    private final AccessGuard guard;
    private final Console console;

    Pages(AccessGuard guard, Console console) {
        this.guard = guard;
        this.console = console;
    }

    @Override
    public void handle(HttpExchange request) throws IOException {
        try (request) {
            request.getResponseHeaders()
                    .set("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'");
            request.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            request.getResponseHeaders().set("Referrer-Policy", "same-origin");
            request.getResponseHeaders().set("Cache-Control", "no-store");
            String path = request.getRequestURI().getPath();
            String file = OWN_FILES.matcher(path).matches() ? path.substring(1) : UPLOT_FILES.get(path);
            Map<String, String> query = queryOf(request);
            if (!guard.isLocal(request)) {
                reply(request, HTTP_FORBIDDEN, TEXT, "The console answers only its own page, on loopback.");
            } else if (file != null) {
                reply(request, HTTP_OK, file.endsWith(".js") ? "text/javascript" : "text/css", resource(file));
            } else if (guard.isToken(query.getOrDefault("token", ""))) {
                route(request, key -> query.getOrDefault(key, ""));
            } else {
                reply(request, HTTP_FORBIDDEN, TEXT, "Open the address that the console printed, with its token.");
            }
        }
    }

    private void route(HttpExchange request, UnaryOperator<String> query) throws IOException {
        switch (request.getRequestMethod() + " " + request.getRequestURI().getPath()) {
            case "GET /" -> reply(request, HTTP_OK, "text/html", resource("console.html"));
            case "GET /events" ->
                stream(
                        request,
                        new Console.Search(query.apply("symbol"), query.apply("instruments"), query.apply("members")));
            case "GET /explain" -> reply(request, HTTP_OK, TEXT, console.explain(query.apply("trade")));
            case "POST /act" -> {
                String seen = query.apply("seen");
                long seenMs = seen.matches("\\d{1,18}") ? Long.parseLong(seen) : System.currentTimeMillis();
                Result result = console.act(query.apply("action"), query.apply("name"), seenMs);
                reply(request, result.ok() ? HTTP_OK : HTTP_CONFLICT, "application/json", Json.of(result));
            }
            default -> reply(request, HTTP_NOT_FOUND, TEXT, "There is no such page.");
        }
    }

    private void stream(HttpExchange request, Console.Search search) throws IOException {
        if (!streams.tryAcquire()) {
            reply(request, HTTP_UNAVAILABLE, TEXT, "At most " + MAX_STREAMS + " pages can be open.");
            return;
        }
        try {
            request.getResponseHeaders().set("Content-Type", "text/event-stream");
            request.sendResponseHeaders(HTTP_OK, 0);
            while (!Thread.currentThread().isInterrupted()) {
                request.getResponseBody().write(("data: " + Json.of(console.frame(search)) + "\n\n").getBytes(UTF_8));
                request.getResponseBody().flush();
                LockSupport.parkNanos(FRAME_NS);
            }
        } finally {
            streams.release();
        }
    }

    /** Decoding cannot fail, since the HTTP server refuses any URL with a malformed escape. */
    private static Map<String, String> queryOf(HttpExchange request) {
        return Pattern.compile("&")
                .splitAsStream(
                        Objects.requireNonNullElse(request.getRequestURI().getRawQuery(), ""))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(
                        pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8), (first, later) -> first));
    }

    private static String resource(String name) throws IOException {
        try (InputStream stream = requireNonNull(Pages.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), UTF_8);
        }
    }

    private static void reply(HttpExchange request, int status, String type, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        request.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        request.sendResponseHeaders(status, bytes.length);
        request.getResponseBody().write(bytes);
    }
}
