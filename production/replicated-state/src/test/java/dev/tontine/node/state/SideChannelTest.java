package dev.tontine.node.state;

import static dev.tontine.node.state.Records.note;
import static dev.tontine.node.state.Records.withCommand;
import static dev.tontine.schema.text.Prices.DOLLAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.TestAuthenticator;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The SDK's side of notes, against the real state machine. */
class SideChannelTest {
    private final TestVenue venue = new TestVenue(Limits.STANDARD, 2);
    private final List<String> told = new ArrayList<>();
    private TontineClient client;

    @BeforeEach
    void open() {
        venue.logIn("ops", LoginRole.OPERATOR, "");
        venue.exchange.onTimer(Exchange.agreementTimerId(3), venue.timeNs);
        client = new DirectTransport(venue.exchange, 99, () -> venue.timeNs)
                .logInHosted(TestAuthenticator.account("fix", LoginRole.TRADER, "A"), new ReportListener() {
                    @Override
                    public void onReport(Report report) {
                        told.add(report.request()
                                + (client != null && client.sideChannel().isVenueClosed() ? " closed" : ""));
                    }
                });
        told.clear();
    }

    @Test
    void eachPairIsOneRequestHoweverManyMessagesTheyFill() {
        venue.script("ops", "rules version=3\ninstrument symbol=XYZ");
        client.poll();
        told.clear();
        Commands commands = new Commands();
        List<String> expected = new ArrayList<>();
        for (int i = 1; i <= 1000; i++) {
            UnsafeBuffer note = new UnsafeBuffer(withCommand("n".repeat(i % 400)));
            NewOrderEncoder order = commands.limit("XYZ", "F2." + i, Side.BUY, 100, DOLLAR);
            assertThat(client.sideChannel().sendNoted(note, note.capacity(), order.buffer(), order.limit()))
                    .isEqualTo(i);
            expected.addAll(List.of("" + i, "" + i));
        }
        while (client.poll() > 0) {
            assertThat(client.failure()).isEmpty();
        }

        assertThat(told).isEqualTo(expected);
        assertThat(client.lastAnswered()).isEqualTo(1000);
        assertThat(venue.exchange.engine().liveOrders()).isEqualTo(1000);
    }

    @Test
    void theRulesAndThePhaseAreKnownBeforeTheReportsThatComeWithThem() {
        assertThat(client.sideChannel().rulesVersion()).isEqualTo(2);

        venue.script("ops", "phase name=closed");
        client.poll();

        assertThat(told).startsWith("0 closed");
    }

    @Test
    void aChangeOfRulesIsNewsEvenToALoginThatIsSentNoEventOfIt() {
        venue.script("ops", "rules version=3");
        UnsafeBuffer note = new UnsafeBuffer(note("hello"));
        client.sideChannel().sendNoted(note, note.capacity(), note, 0);
        client.poll();
        assertThat(client.sideChannel().rulesVersion()).isEqualTo(3);
        told.clear();

        venue.script("ops", "rules version=2");
        client.poll();

        assertThat(told).isEmpty();
        assertThat(client.sideChannel().rulesVersion()).isEqualTo(2);
    }
}
