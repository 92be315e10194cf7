package dev.tontine.flows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.text.Name;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.ScriptLines;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FlowTest {
    private static final int COMMANDS = 5_000;

    /** One engine, whose events reach every flow that many commands late. */
    private static final class Venue {
        final List<String> commands = new ArrayList<>();
        final List<String> events = new ArrayList<>();
        final Engine engine = new Engine(this::record);
        int maxLiveOrders;

        private final Deque<List<UnsafeBuffer>> inFlight = new ArrayDeque<>();

        Venue run(int lag, FlowSettings... settings) {
            List<Flow> flows = Stream.of(settings).map(Flow::new).toList();
            for (int i = 0; i < COMMANDS; i++) {
                FlowCommand command = flows.get(i % flows.size()).next();
                commands.add(ScriptLines.command(command.buffer(), 0, command.length()));
                inFlight.add(new ArrayList<>());
                engine.apply(
                        new Actor(1, command.role(), Name.of(command.firm())),
                        0,
                        command.buffer(),
                        0,
                        command.length());
                maxLiveOrders = Math.max(maxLiveOrders, engine.liveOrders());
                if (inFlight.size() > lag) {
                    inFlight.remove()
                            .forEach(batch -> flows.forEach(flow -> flow.onEvents(batch, 0, batch.capacity())));
                }
            }
            return this;
        }

        long count(String pattern) {
            return events.stream()
                    .filter(Pattern.compile(pattern).asPredicate())
                    .count();
        }

        private void record(DirectBuffer buffer, int offset, int length) {
            UnsafeBuffer batch = new UnsafeBuffer(new byte[length]);
            batch.putBytes(0, buffer, offset, length);
            inFlight.getLast().add(batch);
            MessageHeaderDecoder header = new MessageHeaderDecoder();
            for (int at = 0;
                    at < length;
                    at += header.encodedLength() + header.wrap(batch, at).blockLength()) {
                events.add(EventPrinter.text(batch, at));
            }
        }
    }

    @Test
    void shouldRepeatForOneSeedAndDifferForAnother() {
        List<String> commands = new Venue().run(0, FlowSettings.of(Profile.ALL, 1)).commands;

        assertThat(new Venue().run(0, FlowSettings.of(Profile.ALL, 1)).commands).isEqualTo(commands);
        assertThat(new Venue().run(0, FlowSettings.of(Profile.ALL, 2)).commands).isNotEqualTo(commands);
    }

    @ParameterizedTest
    @EnumSource
    void shouldTradeFromTheRightRolesWithWellFormedCommands(Profile profile) {
        Venue venue = new Venue().run(0, FlowSettings.of(profile, 3).withRiskControls());

        assertThat(venue.count("^trade ")).isGreaterThan(COMMANDS / 10);
        assertThat(venue.events)
                .noneMatch(
                        event -> event.matches(".*reason=(not-allowed|tick|unknown-symbol|duplicate|unknown-order).*"));
    }

    @Test
    void shouldKeepAPlainFlowPlain() {
        assertThat(new Venue().run(0, FlowSettings.of(Profile.PLAIN, 4)).commands)
                .allMatch(command -> command.matches("(firm|instrument|order|cancel|replace|book) .*"))
                .noneMatch(command -> command.matches(".*(stp=|iso=|side=short|type=p|type=mpl).*"));
    }

    @Test
    void shouldSendFaultyCommandsWhenAsked() {
        Venue venue = new Venue().run(0, FlowSettings.of(Profile.ALL, 5).withFaultyPercent(30));

        assertThat(List.of(
                        "invalid", "tick", "duplicate", "unknown-order", "unknown-symbol", "not-allowed", "no-locate"))
                .allMatch(reason -> venue.count("^rejected .*reason=" + reason) > 0);
    }

    @Test
    void shouldShareAVenueWithLateEventsAndKeepItsBookBounded() {
        FlowSettings first = FlowSettings.of(Profile.ALL, 6)
                .withPrefix("LONGEST1")
                .withMaxLiveOrders(30)
                .withoutPhaseChanges();
        FlowSettings second = FlowSettings.of(Profile.ALL, 7)
                .withPrefix("two")
                .withMaxLiveOrders(30)
                .withoutPhaseChanges();

        Venue venue = new Venue().run(200, first, second);

        assertThat(venue.count("^trade .*symbol=LONGEST1")).isGreaterThan(COMMANDS / 100);
        assertThat(venue.count("^away-fill .*symbol=two")).isPositive();
        assertThat(venue.count("^phase-changed|reason=duplicate|LONGEST1.*two|two.*LONGEST1"))
                .isZero();
        // Beyond each flow's 30 orders are its quotes, its commitments and cancelled orders with shares still away.
        assertThat(venue.maxLiveOrders).isLessThan(300);
    }

    @Test
    void shouldRefuseImpossibleSettings() {
        FlowSettings settings = FlowSettings.of(Profile.ALL, 1);

        assertThatThrownBy(() -> settings.withPrefix("ninechars")).hasMessageContaining("up to 8 letters");
        assertThatThrownBy(() -> settings.withFaultyPercent(101)).hasMessageContaining("0 to 100");
        assertThatThrownBy(() -> settings.withMaxLiveOrders(0)).hasMessageContaining("not positive");
    }
}
