package dev.tontine.benchmarks.workload;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.engine.Engine;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.AwayQuotedDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.KillSwitchSetDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.OpenOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.RiskLimitsSetDecoder;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;

/** A workload whose commands were refused would be timed all the same, so each is shown to do what it says. */
class WorkloadsTest {
    private record Order(String firm, Side side, OrderType type, SelfTradeMode stp) {}

    private final Map<Integer, Integer> events = new HashMap<>();
    private final List<Order> accepted = new ArrayList<>();

    @Test
    void shouldTurnTheRulesOnWhenDressed() {
        Workload plain = PlainWorkload.CANCEL_HEAVY.generate(20_000);
        Workload overlaid = VenueOverlay.apply(plain);
        Engine engine = new Engine(this::note);

        overlaid.setUp(engine);
        assertThat(events).containsEntry(RiskLimitsSetDecoder.TEMPLATE_ID, 40);
        assertThat(accepted)
                .filteredOn(order -> order.type() != OrderType.LIMIT)
                .hasSize(4);

        events.clear();
        accepted.clear();
        overlaid.run(engine);
        double orders = accepted.size();
        assertThat(events.get(AwayQuotedDecoder.TEMPLATE_ID)).isBetween(1_999, 2_001);
        assertThat(accepted.stream().map(Order::firm).distinct()).hasSize(40);
        assertThat(accepted.stream()
                                .filter(order -> order.stp() != SelfTradeMode.NONE)
                                .count()
                        / orders)
                .isBetween(0.45, 0.55);
        assertThat(accepted.stream().filter(order -> order.side() == Side.SHORT).count() / orders)
                .isBetween(0.2, 0.3);
    }

    @Test
    void shouldHaveAVenueTakeRoundAfterRound() {
        VenueFlow flow = new VenueFlow();
        Engine engine = new Engine(this::note);
        flow.setUp().run(engine);
        flow.roundOfAwayQuotes().run(engine);
        assertThat(events).doesNotContainKey(RejectedDecoder.TEMPLATE_ID);
        List<Workload> rounds = IntStream.range(0, VenueFlow.FIRMS)
                .mapToObj(firm -> flow.roundOf(VenueFlow.firm(firm)))
                .toList();
        rounds.forEach(round -> round.run(engine));

        events.clear();
        rounds.forEach(round -> round.run(engine));

        int commands = rounds.stream().mapToInt(Workload::timedCount).sum();
        assertThat(events).containsEntry(AcceptedDecoder.TEMPLATE_ID, 50_000);
        assertThat(events.get(TradeDecoder.TEMPLATE_ID)).isGreaterThan(2_500);
        // Those that come after their order has filled.
        assertThat(events.get(RejectedDecoder.TEMPLATE_ID)).isLessThan(commands / 20);
    }

    @Test
    void shouldActOnTheFirmsOwnOrdersAtEachStep() {
        assertEachStep(RepeatableStep.massCancel(500), 500, Map.of(CancelledDecoder.TEMPLATE_ID, 10));
        assertEachStep(RepeatableStep.openOrders(500), 510, Map.of(OpenOrderDecoder.TEMPLATE_ID, 10));
        assertEachStep(
                RepeatableStep.killSwitch(500),
                500,
                Map.of(KillSwitchSetDecoder.TEMPLATE_ID, 1, CancelledDecoder.TEMPLATE_ID, 10));
    }

    @Test
    void shouldLeaveTheBlocksWaiting() {
        Map<Integer, Integer> tenOrders = Map.of(AcceptedDecoder.TEMPLATE_ID, 10, CancelledDecoder.TEMPLATE_ID, 10);
        assertEachStep(RepeatableStep.bidBesideBlocks(3), 5_003, tenOrders);
        assertEachStep(RepeatableStep.offerBesideBlocks(3), 5_003, tenOrders);
    }

    @Test
    void shouldKillTheFillOrKill() {
        assertEachStep(
                RepeatableStep.unfillable(400),
                400,
                Map.of(AcceptedDecoder.TEMPLATE_ID, 1, CancelledDecoder.TEMPLATE_ID, 1));
    }

    @Test
    void shouldRestEveryOrderOfALargeBook() {
        Engine scattered = new Engine(this::note);
        LargeBooks.scattered(12_000, part -> part.run(scattered));
        Engine closing = new Engine(this::note);
        RepeatableStep.awaitingClose(400).run(closing);

        assertThat(scattered.liveOrders()).isEqualTo(12_000);
        assertThat(closing.liveOrders()).isEqualTo(401);
    }

    private void assertEachStep(RepeatableStep repeatable, int liveOrders, Map<Integer, Integer> expectedEvents) {
        Engine engine = new Engine(this::note);
        repeatable.book().run(engine);
        for (int step = 0; step < 3; step++) {
            repeatable.step().setUp(engine);
            events.clear();
            repeatable.step().run(engine);
            assertThat(events).isEqualTo(expectedEvents);
            assertThat(engine.liveOrders()).isEqualTo(liveOrders);
        }
    }

    private void note(DirectBuffer buffer, int offset, int length) {
        MessageHeaderDecoder header = new MessageHeaderDecoder();
        for (int at = offset; at < offset + length; at += header.encodedLength() + header.blockLength()) {
            events.merge(header.wrap(buffer, at).templateId(), 1, Integer::sum);
            if (header.templateId() == AcceptedDecoder.TEMPLATE_ID) {
                AcceptedDecoder order = new AcceptedDecoder().wrapAndApplyHeader(buffer, at, header);
                accepted.add(new Order(order.firm(), order.side(), order.orderType(), order.stp()));
            }
        }
    }
}
