package dev.tontine.node.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.VenueCommands;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.schema.ActivateRulesEncoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.TestAuthenticator;
import dev.tontine.transport.Handshake;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a snapshot of rules 1 leaves out must not come to matter under rules 2, or a restarted node would part from the others. */
class ActivationTest {
    private static final int COMMANDS_AFTER = 500;

    private final Handshake handshake = new Handshake("ops", TestAuthenticator.SECRET);
    private long timeNs = TimeUnit.DAYS.toNanos(20_000);
    private long request;

    static LongStream seeds() {
        return LongStream.rangeClosed(
                1, Integer.getInteger("tontine.seeds", Boolean.getBoolean("tontine.full") ? 40 : 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aNodeRestoredUnderRules1KeepsInStepWithOneThatNeverStopped(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Flow flow = new Flow(FlowSettings.of(seed % 2 == 0 ? Profile.ALL : Profile.RULES_2, seed)
                .withRiskControls());
        Exchange running = underRules1(flow);
        trade(flow, random.nextInt(200, 3000), random, List.of(running));

        Exchange restored = Snapshots.restore(Snapshots.take(running), Limits.STANDARD, ExchangeObserver.NONE);
        List<Exchange> both = List.of(running, restored);
        both.forEach(node -> node.onTimer(Exchange.agreementTimerId(2), timeNs));
        ActivateRulesEncoder activation = new VenueCommands().activateRules(2);
        send(activation.buffer(), activation.limit(), both);

        assertThat(restored.engine().rulesVersion()).isEqualTo(2);
        assertThat(Snapshots.take(restored)).containsExactlyElementsOf(Snapshots.take(running));
        trade(flow, COMMANDS_AFTER, random, both);
        assertThat(Snapshots.take(restored)).containsExactlyElementsOf(Snapshots.take(running));
    }

    private Exchange underRules1(Flow flow) {
        Exchange exchange = new Exchange(Limits.STANDARD, new ExchangeObserver() {
            @Override
            public void onEvent(DirectBuffer event, int offset, int length) {
                flow.onEvents(event, offset, length);
            }
        });
        exchange.onNewTerm(timeNs, 1);
        exchange.onSessionOpen(
                1,
                timeNs,
                TestAuthenticator.enter(TestAuthenticator.account("ops", LoginRole.OPERATOR, ""), handshake)
                        .orElseThrow());
        return exchange;
    }

    private void trade(Flow flow, int commands, SplittableRandom random, List<Exchange> nodes) {
        for (int i = 0; i < commands; i++) {
            timeNs += TimeUnit.MILLISECONDS.toNanos(random.nextInt(2000));
            FlowCommand command = flow.next(timeNs);
            send(command.buffer(), command.length(), nodes);
        }
    }

    private void send(DirectBuffer command, int length, List<Exchange> nodes) {
        UnsafeBuffer copy = new UnsafeBuffer(Snapshots.bytes(command, 0, length));
        byte[] message = TestVenue.requests(
                handshake.instance(), ++request, Long.MAX_VALUE, copy, 0, Versions.narrow(copy, 0, length));
        nodes.forEach(node -> node.onMessage(1, timeNs, new UnsafeBuffer(message.clone()), 0, message.length));
    }
}
