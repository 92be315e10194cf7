package dev.tontine.node.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.engine.Engine;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.InquiryEncoder;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.StandingPageDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

class InquiryTest {
    private static final long TRADERS_SESSION = 2;

    @Test
    void shouldEndASessionOnlyForAnOperatorThatKnowsItsOwnInstance() {
        TestVenue venue = venueUnder(Engine.RULES_VERSION);
        venue.deliver("a", ending(TRADERS_SESSION, venue.instanceOf("a")));
        venue.deliver("operator", ending(TRADERS_SESSION, venue.instanceOf("operator") + 1));
        assertThat(venue.exchange.connectedLogins()).isEqualTo(2);

        venue.deliver("operator", ending(TRADERS_SESSION, venue.instanceOf("operator")));
        assertThat(venue.exchange.connectedLogins()).isOne();
    }

    @Test
    void shouldChangeNothingUnderTheFirstRulesAsAMemberOfTheFirstReleaseWouldNot() {
        TestVenue venue = venueUnder(Exchange.FIRST_RULES_VERSION);
        List<byte[]> before = venue.snapshot();

        venue.deliver("operator", ending(TRADERS_SESSION, venue.instanceOf("operator")));

        assertThat(venue.snapshot()).containsExactlyElementsOf(before);
    }

    @Test
    void shouldAnswerAPageAtATime() {
        TestVenue venue = venueUnder(Engine.RULES_VERSION);
        IntStream.range(0, 5000).forEach(i -> venue.script("operator", "instrument symbol=S" + i));
        List<Integer> pages = new ArrayList<>();
        EgressSession egress = venue.exchange.newEgressSession(
                1,
                (head, headLength, body, offset, length) ->
                        Framing.templateId(head, 0) != StandingPageDecoder.TEMPLATE_ID || pages.add(length));
        venue.deliver("operator", ending(-1, venue.instanceOf("operator")));

        egress.flush(0);
        assertThat(pages).hasSize(1);
        IntStream.range(0, 10).forEach(turn -> egress.flush(0));
        assertThat(pages).hasSize(4);
    }

    private static TestVenue venueUnder(int rules) {
        TestVenue venue = new TestVenue(Limits.STANDARD, rules);
        venue.logIn("operator", LoginRole.OPERATOR, "");
        venue.logIn("a", LoginRole.TRADER, "A");
        return venue;
    }

    private static byte[] ending(long session, long instance) {
        byte[] message = new byte[Framing.HEADER_LENGTH + InquiryEncoder.BLOCK_LENGTH];
        Framing.start(new InquiryEncoder(), new UnsafeBuffer(message), new MessageHeaderEncoder())
                .notInstance(~instance)
                .id(1)
                .sessionToEnd(session);
        return message;
    }
}
