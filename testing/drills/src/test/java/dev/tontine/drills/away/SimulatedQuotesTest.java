package dev.tontine.drills.away;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.VenueCommands;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.engine.MarketState;
import dev.tontine.schema.BandsSetDecoder;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatedQuotesTest {
    private final List<String> bands = new ArrayList<>();
    private final Engine engine = new Engine((events, offset, length) -> {
        assertThat(Framing.templateId(events, offset)).isNotEqualTo(RejectedDecoder.TEMPLATE_ID);
        for (int at = offset; at < offset + length; at += Framing.messageLength(events, at)) {
            if (Framing.templateId(events, at) == BandsSetDecoder.TEMPLATE_ID) {
                BandsSetDecoder set = new BandsSetDecoder().wrapAndApplyHeader(events, at, new MessageHeaderDecoder());
                bands.add(Prices.format(set.lower()) + " to " + Prices.format(set.upper()));
            }
        }
    });

    @ParameterizedTest
    @ValueSource(strings = {"0.0001", "0.9899", "0.99", "1", "22.505", "900000"})
    void quotesAreValidUncrossedAndNearThePrice(String dollars) {
        SimulatedPrice price = SimulatedPrice.ofStock("XYZ", Prices.parse(dollars));
        SimulatedQuotes quotes = quoting(price, 1);
        for (int step = 0; step < 2000; step++) {
            quotes.step();
            assertThat(market().nbo()).isGreaterThan(market().nbb());
            assertThat(Math.abs(market().nbo() - price.priceMicros())).isLessThanOrEqualTo(8 * price.tickMicros());
        }
    }

    @Test
    void aJumpPrintsATradeThatCanTriggerThePriceTest() {
        SimulatedQuotes quotes = quoting(SimulatedPrice.ofStock("XYZ", 20 * Prices.DOLLAR), 1);
        assertThat(market().restricted()).isFalse();
        quotes.moveTo(SimulatedPrice.ofStock("XYZ", 18 * Prices.DOLLAR));
        assertThat(market().restricted()).isTrue();
    }

    @Test
    void bandsFollowAJumpAndComeBackAfterLapsing() {
        SimulatedQuotes quotes = quoting(SimulatedPrice.ofStock("XYZ", 20 * Prices.DOLLAR), 1);
        quotes.sendBands();
        quotes.moveTo(SimulatedPrice.ofStock("XYZ", 30 * Prices.DOLLAR));
        assertThat(bands).containsExactly("28.50 to 31.50");

        apply(new VenueCommands().changePhase(Phase.LATE));
        IntStream.range(0, 50).forEach(step -> quotes.step());
        assertThat(bands).hasSize(3).last().asString().startsWith("28.");
    }

    @Test
    void withdrawnQuotesStayAway() {
        SimulatedQuotes quotes = quoting(SimulatedPrice.ofStock("XYZ", 20 * Prices.DOLLAR), 1);
        quotes.withdrawAll();
        quotes.step();
        assertThat(market().nbb()).isEqualTo(Prices.ABSENT);
        assertThat(market().nbo()).isEqualTo(Prices.ABSENT);
    }

    @Test
    void theSeedFixesTheQuotes() {
        assertThat(hashOfRun(7)).isEqualTo(hashOfRun(7)).isNotEqualTo(hashOfRun(8));
    }

    private static long hashOfRun(long seed) {
        SimulatedQuotesTest run = new SimulatedQuotesTest();
        SimulatedQuotes quotes = run.quoting(SimulatedPrice.ofStock("XYZ", 20 * Prices.DOLLAR), seed);
        for (int step = 0; step < 100; step++) {
            quotes.step();
        }
        return run.engine.eventHash();
    }

    private SimulatedQuotes quoting(SimulatedPrice price, long seed) {
        apply(new VenueCommands().listInstrument("XYZ", InstrumentKind.EQUITY).priorClose(20 * Prices.DOLLAR));
        SimulatedQuotes quotes = new SimulatedQuotes(seed, this::apply);
        quotes.moveTo(price);
        return quotes;
    }

    private MarketState market() {
        return engine.marketState(Name.of("XYZ")).orElseThrow();
    }

    private void apply(MessageEncoderFlyweight command) {
        engine.apply(Actor.OPERATOR, 0, command.buffer(), 0, Framing.HEADER_LENGTH + command.encodedLength());
    }
}
