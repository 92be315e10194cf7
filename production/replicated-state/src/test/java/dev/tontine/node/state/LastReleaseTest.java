package dev.tontine.node.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.VenueCommands;
import dev.tontine.engine.MessageSink;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.schema.ActivateRulesEncoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.TestAuthenticator;
import dev.tontine.transport.Handshake;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Under rules 1, this release's state machine and 0.1.0's own stay the same to the byte, whatever is sent. */
class LastReleaseTest {
    private static final Path JARS = Path.of(System.getProperty("tontine.root"), "releases/0.1.0");
    private static final int COMMANDS = 6000;

    @ParameterizedTest
    @CsvSource({"ALL, 1", "ALL, 2", "RULES_2, 3", "RULES_2, 4"})
    void bothGiveTheSameEventsAndSnapshot(Profile profile, long seed) throws Exception {
        Flow flow = new Flow(FlowSettings.of(profile, seed).withRiskControls().withFaultyPercent(10));
        Exchange ours = new Exchange(Limits.STANDARD, new ExchangeObserver() {
            @Override
            public void onEvent(DirectBuffer event, int offset, int length) {
                flow.onEvents(event, offset, length);
            }
        });
        Handshake handshake = new Handshake("ops", TestAuthenticator.SECRET);
        byte[] principal = TestAuthenticator.enter(TestAuthenticator.account("ops", LoginRole.OPERATOR, ""), handshake)
                .orElseThrow();
        SplittableRandom random = new SplittableRandom(seed);
        long timeNs = TimeUnit.DAYS.toNanos(20_000);
        try (OldExchange theirs = new OldExchange()) {
            ours.onNewTerm(timeNs, 1);
            theirs.call("onNewTerm", timeNs);
            ours.onSessionOpen(1, timeNs, principal);
            theirs.call("onSessionOpen", 1L, timeNs, principal);

            for (int request = 1; request <= COMMANDS; request++) {
                timeNs += TimeUnit.MILLISECONDS.toNanos(random.nextInt(2000));
                UnsafeBuffer command = request % 500 == 0 ? activation() : asSent(flow.next(timeNs));
                byte[] message = TestVenue.requests(
                        handshake.instance(), request, Long.MAX_VALUE, command, 0, command.capacity());
                ours.onMessage(1, timeNs, new UnsafeBuffer(message), 0, message.length);
                theirs.call("onMessage", 1L, timeNs, new UnsafeBuffer(message), 0, message.length);

                assertThat(ours.engine().eventHash())
                        .as("after request %d", request)
                        .isEqualTo(theirs.eventHash());
            }

            assertThat(ours.engine().eventCount()).isGreaterThan(COMMANDS);
            assertThat(Snapshots.take(ours)).containsExactlyElementsOf(theirs.snapshot());
        }
    }

    private static UnsafeBuffer activation() {
        ActivateRulesEncoder command = new VenueCommands().activateRules(2);
        return asSent(new FlowCommand(null, "", command.buffer(), command.limit()));
    }

    private static UnsafeBuffer asSent(FlowCommand command) {
        UnsafeBuffer copy = new UnsafeBuffer(new byte[command.length()]);
        copy.putBytes(0, command.buffer(), 0, command.length());
        return new UnsafeBuffer(copy, 0, Versions.narrow(copy, 0, command.length()));
    }

    /** Loads Tontine's classes from the release's jars, and the libraries from this build. */
    private static final class OldExchange extends URLClassLoader {
        private final Object exchange;

        OldExchange() throws IOException, ReflectiveOperationException {
            super(
                    new URL[] {jar("schema"), jar("engine"), jar("client-sdk"), jar("cluster-node")},
                    LastReleaseTest.class.getClassLoader());
            Class<?> limits = loadClass(Limits.class.getName());
            Class<?> observer = loadClass(ExchangeObserver.class.getName());
            exchange = loadClass(Exchange.class.getName())
                    .getConstructor(limits, observer)
                    .newInstance(
                            limits.getField("STANDARD").get(null),
                            observer.getField("NONE").get(null));
        }

        Object call(String name, Object... arguments) throws ReflectiveOperationException {
            return Arrays.stream(exchange.getClass().getMethods())
                    .filter(method -> method.getName().equals(name))
                    .findAny()
                    .orElseThrow()
                    .invoke(exchange, arguments);
        }

        long eventHash() throws ReflectiveOperationException {
            Object engine = call("engine");
            return (long) engine.getClass().getMethod("eventHash").invoke(engine);
        }

        List<byte[]> snapshot() throws ReflectiveOperationException {
            List<byte[]> parts = new ArrayList<>();
            call(
                    "snapshot",
                    Proxy.newProxyInstance(
                            this, new Class<?>[] {loadClass(MessageSink.class.getName())}, (sink, method, part) -> {
                                byte[] bytes = new byte[(int) part[2]];
                                ((DirectBuffer) part[0]).getBytes((int) part[1], bytes);
                                return parts.add(bytes);
                            }));
            return parts;
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("dev.tontine.")) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded == null ? findClass(name) : loaded;
        }

        private static URL jar(String module) throws IOException {
            return JARS.resolve(module + ".jar").toUri().toURL();
        }
    }
}
