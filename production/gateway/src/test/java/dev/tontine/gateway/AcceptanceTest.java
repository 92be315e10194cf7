package dev.tontine.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tontine.gateway.connection.Connections;
import dev.tontine.gateway.connection.Counters;
import dev.tontine.gateway.connection.LogonHandler;
import dev.tontine.gateway.connection.Policy;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.LocalBackend;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.Account;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * QuickFIX/J's acceptance scripts, against the session layer with an application that echoes. They are read from the
 * shared folder, where there is one.
 */
class AcceptanceTest {
    private static final Path SCRIPTS =
            Path.of(System.getProperty("tontine.root")).resolveSibling("shared/fix/acceptance/server");
    private static final String SECRET = "a-secret-of-sixteen";
    private static final Pattern STEP = Pattern.compile("([iIeE])(?:(\\d),)?(.*)", Pattern.DOTALL);
    private static final Pattern TIME = Pattern.compile("<TIME([+-]\\d+)?>");
    private static final Set<Integer> NOT_COMPARED = Set.of(58, 122);
    private static final Set<Integer> IGNORED = Set.of(9, 10, 52, 60);
    private static final int TIMEOUT_MS = 10_000;

    @TempDir
    Path dir;

    @TestFactory
    Stream<DynamicTest> passesEachScript() throws IOException {
        assumeTrue(Files.isDirectory(SCRIPTS), "the acceptance scripts are not in " + SCRIPTS);
        List<Path> scripts;
        try (Stream<Path> files = Files.walk(SCRIPTS)) {
            scripts = files.filter(file -> file.toString().endsWith(".def"))
                    .sorted()
                    .toList();
        }
        assertThat(scripts).hasSize(63 + 65);
        return scripts.stream()
                .map(script -> DynamicTest.dynamicTest(
                        SCRIPTS.relativize(script).toString(),
                        () -> Files.readAllLines(script, ISO_8859_1).forEach(new Run()::step)));
    }

    private final class Run {
        private final ManualClocks clocks = new ManualClocks();
        private final Map<String, FirmConnection> peers = new HashMap<>();
        private final Connections gateway = new Connections(new LogonHandler(
                new Policy("ISLD", 10, Policy.DEFAULT_RATE, Set.of(), Set.of(), Set.of()),
                name -> Optional.of(Account.withSecret("TW", LoginRole.TRADER, "A", SECRET))
                        .filter(tw -> name.equals("TW")),
                pending -> new Echo(dir, clocks),
                clocks,
                new Counters()));

        void step(String line) {
            Matcher step = STEP.matcher(line.replace("\r", ""));
            if (!step.matches()) {
                return;
            }
            String connection = step.group(2) == null ? "1" : step.group(2);
            FirmConnection peer = peers.get(connection);
            switch (step.group(1)) {
                case "i" -> peers.put(connection, new FirmConnection(gateway));
                case "I" -> peer.write(complete(step.group(3)));
                case "E" -> expect(peer, step.group(3).strip());
                default -> expectDisconnect(peer);
            }
            turn();
        }

        private void expect(FirmConnection peer, String line) {
            String message = peer.read();
            for (int waited = 0; message == null && waited < TIMEOUT_MS; waited += 100) {
                pass();
                message = peer.read();
            }
            assertThat(message).as("awaiting " + line).isNotNull();
            assertThat(comparable(message)).isEqualTo(comparable(line.endsWith("\u0001") ? line : line + "\u0001"));
        }

        /** Where we drop a silent firm we first say Logout, which QuickFIX/J does not. */
        private void expectDisconnect(FirmConnection peer) {
            for (int waited = 0; peer.channel.isOpen() && waited < TIMEOUT_MS; waited += 100) {
                pass();
            }
            assertThat(peer.channel.isOpen()).isFalse();
            for (String message = peer.read(); message != null; message = peer.read()) {
                assertThat(message).contains("\u000135=5\u0001", "No answer to a TestRequest");
            }
        }

        private void pass() {
            clocks.nowMs += 100;
            turn();
        }

        private void turn() {
            IntStream.range(0, 4).forEach(turn -> gateway.poll());
        }

        private String complete(String line) {
            String text = TIME.matcher(line)
                    .replaceAll(time -> FixTime.format(clocks.nowMs
                                    + (time.group(1) == null ? 0 : 1100L * Integer.parseInt(time.group(1))))
                            .substring(0, 17));
            if (text.contains("\u000135=A\u0001") && !text.contains("\u000110=")) {
                text += "553=TW\u0001554=" + SECRET + "\u0001";
            }
            if (text.startsWith("8=") && !text.contains("\u00019=")) {
                int body = text.indexOf('\u0001') + 1;
                int end = text.contains("\u000110=") ? text.indexOf("\u000110=") + 1 : text.length();
                text = text.substring(0, body) + "9=" + (end - body) + "\u0001" + text.substring(body);
            }
            return text.contains("\u000110=")
                    ? text
                    : text + "10=%03d\u0001".formatted(text.chars().sum() % 256);
        }
    }

    /** Its fields in any order. Some are compared only for being there, and those that a script may leave out not at all. */
    private static List<String> comparable(String message) {
        Fields fields = Fields.parse(message);
        return IntStream.range(0, fields.size())
                .filter(i -> !IGNORED.contains(fields.tagAt(i)))
                .mapToObj(
                        i -> fields.tagAt(i) + "=" + (NOT_COMPARED.contains(fields.tagAt(i)) ? "" : fields.valueAt(i)))
                .sorted()
                .toList();
    }

    private static final class Echo extends LocalBackend {
        private final Set<String> seen = new HashSet<>();

        Echo(Path dir, Clocks clocks) {
            super(dir, clocks);
        }

        @Override
        public boolean onRequest(Inbound request, int nextInbound) {
            if (!Set.of("D", "d").contains(request.type())) {
                return false;
            }
            boolean again = request.header().isSet(Tag.POSS_RESEND);
            if (seen.add(request.body().get(Tag.CL_ORD_ID, "")) || !again) {
                Fields echo = new Fields().flag(Tag.POSS_RESEND, again);
                for (int i = 0; i < request.body().size(); i++) {
                    // An empty group is not echoed.
                    boolean count = Set.of(146, 454).contains(request.body().tagAt(i));
                    echo.add(
                            request.body().tagAt(i),
                            count ? null : request.body().valueAt(i));
                }
                record(Note.of(Note.Kind.ADMIN_MESSAGE, nextInbound, request.type(), echo));
            }
            return true;
        }

        @Override
        public int poll(long nowMs) {
            return 0;
        }

        @Override
        public boolean resends() {
            return true;
        }
    }
}
