package dev.tontine.deploy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.drills.check.Checker;
import dev.tontine.drills.check.Hashes;
import dev.tontine.drills.check.Verdict;
import dev.tontine.drills.load.Load;
import dev.tontine.drills.load.LoadLogin;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.server.Await;
import dev.tontine.server.login.AccountsFile;
import dev.tontine.server.login.LoginFiles;
import dev.tontine.transport.Address;
import dev.tontine.transport.CachingNameResolver;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;

/**
 * The drills' load and checks, as the main class of a container: the nodes must be able to reach their clients over
 * UDP. The test steers it by posting words to its loopback.
 */
final class TradingClient {
    static final int PORT = 8000;
    static final String NODES = "/mnt";
    static final String STARTED = "trading";
    static final String FAILED = "FAILED: ";
    static final String ANSWERED = "answered";
    static final int RATE = 500;

    private static final long SEED = 7;

    private final Load load;
    private final Checker checker;

    private TradingClient(Path journals) {
        load = Load.start(TradingClient::addLogin, journals, Load.allRules(SEED), new ReportListener() {});
        load.setRate(RATE);
        checker = new Checker(journals);
    }

    public static void main(String[] args) throws IOException {
        CachingNameResolver.shortenJvmCache();
        TradingClient client = new TradingClient(Files.createDirectory(Path.of("journals")));
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", PORT), 0);
        server.createContext("/", client::answer);
        server.start();
        System.out.println(STARTED);
    }

    private static ClientConfig addLogin(LoadLogin seat) {
        NodeConfig node = NodeConfig.load(Path.of("/etc/tontine/node-0.conf"));
        AccountsFile accounts = new AccountsFile(node.logins());
        if (accounts.find(seat.login()).isPresent()) {
            accounts.remove(seat.login());
        }
        Path file = Path.of(seat.login() + ".login").toAbsolutePath();
        LoginFiles.issue(accounts, Address.formatList(node.members()), seat.login(), seat.role(), seat.firm(), file);
        return ClientConfig.load(file);
    }

    private void answer(HttpExchange exchange) throws IOException {
        String reply;
        try {
            reply = take(
                    List.of(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8).split(" ")));
        } catch (RuntimeException e) {
            e.printStackTrace();
            reply = FAILED + e;
        }
        byte[] body = reply.getBytes(StandardCharsets.UTF_8);
        try (exchange) {
            exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private String take(List<String> words) {
        return switch (words.get(0)) {
            case "trade" -> trade(Integer.parseInt(words.get(1)));
            case "rate" -> setRate(Integer.parseInt(words.get(1)));
            case "probe" ->
                load.isAnsweredWithin(Duration.ofMillis(Long.parseLong(words.get(1)))) ? ANSWERED : "unanswered";
            case "finish" -> finish();
            case "inspect" ->
                inspect(
                        words.get(1),
                        new Hashes(
                                Long.parseLong(words.get(2)),
                                HexFormat.fromHexDigitsToLong(words.get(3)),
                                HexFormat.fromHexDigitsToLong(words.get(4))));
            case "verdict" -> verdict();
            default -> throw new IllegalArgumentException("no such step: " + words);
        };
    }

    /** Waits until every client trades and this many new commands are answered. */
    private String trade(int commands) {
        long target = load.sent() + commands;
        load.awaitTrading();
        if (!Await.until(() -> load.answered() >= target, Load.TIMEOUT)) {
            throw new IllegalStateException("only " + load.answered() + " of " + target + " commands were answered");
        }
        return "the longest wait for an answer was " + load.takeLongestWait().toMillis() + " ms";
    }

    private String setRate(int commandsPerSecond) {
        load.setRate(commandsPerSecond);
        return "sending " + commandsPerSecond + " commands a second";
    }

    private String finish() {
        load.finish();
        return "finished";
    }

    private String inspect(String node, Hashes shown) {
        checker.withHashes(node, shown).withNodeDirectory(Path.of(NODES, node, node));
        return "inspected";
    }

    private String verdict() {
        Verdict verdict = checker.verdict();
        return verdict.passed()
                ? "passed: %d commands, %d reports, %d trades"
                        .formatted(verdict.commands(), verdict.reports(), verdict.trades())
                : verdict.problems().toString();
    }
}
