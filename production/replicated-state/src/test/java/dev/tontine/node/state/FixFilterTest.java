package dev.tontine.node.state;

import static dev.tontine.node.state.Records.note;
import static dev.tontine.schema.text.Prices.DOLLAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.schema.Role;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.LoginRole;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a login is sent once its client has had a {@code Note} taken. */
class FixFilterTest {
    private static final Pattern SYMBOL = Pattern.compile(" symbol=(\"[^\"]*\"|\\S+)");
    private static final Pattern QUOTE_SIDE = Pattern.compile(" (?:id|buy|sell)=(\\S+\\.(?:bid|ask))\\b");

    private final TestVenue venue = new TestVenue(Limits.STANDARD);
    private final Commands commands = new Commands();

    /** The firm's name makes its quote sides, F2.bid and F2.ask, look like orders of login 2. */
    @BeforeEach
    void open() {
        venue.logIn("ops", LoginRole.OPERATOR, "");
        List.of("two", "three", "sdk").forEach(name -> venue.logIn(name, LoginRole.TRADER, "F2"));
        venue.logIn("other", LoginRole.TRADER, "B");
        venue.script("ops", "firm id=F2 market-maker=yes\ninstrument symbol=XYZ\ninstrument symbol=C kind=option");
        venue.send("two", note("hello"));
        venue.send("three", note("hello"));
        venue.forgetReports();
    }

    @Test
    void aTraderIsSentOnlyItsOwnOrdersEvents() {
        order("two", "F2.1", Side.BUY, 10);
        order("three", "F3.1", Side.BUY, 9);
        order("sdk", "F22.1", Side.BUY, 8);
        order("other", "F2.1", Side.SELL, 10);
        venue.send("two", commands.queryOrders());
        venue.send("three", commands.queryOrders());
        venue.send("two", commands.cancel("none"));
        venue.send("sdk", commands.massCancel());

        venue.expect("two", "accepted id=F2.1", "trade", "rejected");
        venue.expect("three", "accepted id=F3.1", "open-order id=F3.1", "cancelled id=F3.1");
        assertThat(venue.read("sdk")).hasSize(6);
    }

    @Test
    void aLoginsNumberIsInBase36() {
        IntStream.rangeClosed(6, 46).forEach(number -> venue.logIn("n" + number, LoginRole.TRADER, "C"));
        venue.send("n46", note("hello"));
        venue.forgetReports();

        order("n46", "F1A.1", Side.BUY, 10);
        order("n46", "F46.1", Side.BUY, 10);

        venue.expect("n46", "accepted id=F1A.1");
    }

    @Test
    void aTradeWithinAFirmGoesOnceToEachOwnerAndItsBustToAll() {
        order("two", "F2.1", Side.BUY, 10);
        order("three", "F3.1", Side.SELL, 10);
        order("two", "F2.2", Side.BUY, 10);
        order("two", "F2.3", Side.SELL, 10);
        venue.script("ops", "bust trade=1");

        venue.expect("two", "accepted", "trade", "accepted", "accepted", "trade", "busted");
        venue.expect("three", "accepted", "trade", "busted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "F2"})
    void aDropCopyIsFilteredByKindAlone(String firm) {
        venue.logIn("copy", LoginRole.DROP_COPY, firm);
        venue.send("copy", note("hello"));
        venue.script("ops", "away symbol=XYZ venue=N bid=100@9.00 ask=100@11.00");
        venue.send("sdk", commands.primaryPeg("XYZ", "peg", Side.BUY, 100, 10 * DOLLAR));
        venue.script("ops", "away symbol=XYZ venue=N bid=100@9.50 ask=100@11.00\nhalt symbol=C\nphase name=closed");

        venue.expect("copy", "noted", "accepted id=peg", "repriced id=peg", "phase", "cancelled id=peg");
    }

    @Test
    void theFilterOutlastsASessionAndEndsWithAnotherClient() {
        venue.disconnect("two");
        venue.restore(venue.snapshot());
        order("sdk", "unseen", Side.BUY, 10);
        venue.script("ops", "halt symbol=C");
        venue.expect("two");

        venue.logIn("two", LoginRole.TRADER, "F2");
        order("sdk", "seen", Side.BUY, 10);
        order("two", "F2.1", Side.BUY, 10);
        venue.send("two", note("again"));
        order("sdk", "unseen-too", Side.BUY, 10);
        venue.expect("two", "accepted id=seen", "accepted id=F2.1", "noted again");
    }

    @Test
    void aQuoteSideIsItsSettersUntilAnotherLoginReplacesIt() {
        venue.send("three", commands.quote("C", 10, DOLLAR, 10, 2 * DOLLAR));
        venue.restore(venue.snapshot());
        for (int qty = 11; qty < 1000; qty++) {
            venue.send("sdk", commands.quote("C", qty, DOLLAR, 10, 2 * DOLLAR));
        }
        venue.send("other", commands.limit("C", "take", Side.BUY, 10, 2 * DOLLAR));
        venue.send("sdk", commands.quote("C", 0, 0, 10, 2 * DOLLAR));

        venue.expect("three", "accepted id=F2.bid", "accepted id=F2.ask", "withdrawn id=F2.bid", "trade");
        venue.expect("two");
    }

    @Test
    void aQuoteSetBeforeTheFilterBeganIsStillItsOwn() {
        venue.send("sdk", commands.quote("C", 10, DOLLAR, 0, 0));
        venue.send("sdk", note("hello"));
        venue.forgetReports();

        venue.send("two", commands.massCancel());

        venue.expect("sdk", "cancelled id=F2.bid");
        // Only so that it can count what its mass cancel did.
        venue.expect("two", "cancelled id=F2.bid");
    }

    /** A login that sends no notes sees all the firm's quotes, and so tells what each of the others should see. */
    @ParameterizedTest
    @CsvSource({"OPTIONS, 1", "RULES_2, 2"})
    void inAnyFlowEachQuoteEventGoesToTheLoginThatSetTheSide(Profile profile, long seed) {
        Flow flow = new Flow(FlowSettings.of(profile, seed));
        venue.events = flow::onEvents;
        SplittableRandom random = new SplittableRandom(seed);
        Set<String> firms = new HashSet<>();
        Map<String, String> setters = new HashMap<>();
        int quoteEvents = 0;
        for (int i = 0; i < 6000; i++) {
            FlowCommand command = flow.next(venue.timeNs);
            String sender = command.role() == Role.TRADER ? command.firm() + "-" + random.nextInt(3) : "ops";
            if (command.role() == Role.TRADER && firms.add(command.firm())) {
                logInThree(command.firm());
            }
            venue.send(sender, command.buffer(), 0, command.length());
            for (String firm : firms) {
                quoteEvents += checkQuoteEvents(firm, sender, setters);
            }
            if (i % 1000 == 999) {
                venue.restore(venue.snapshot());
            }
        }

        assertThat(quoteEvents).isGreaterThan(100);
    }

    private void logInThree(String firm) {
        IntStream.range(0, 3).forEach(i -> venue.logIn(firm + "-" + i, LoginRole.TRADER, firm));
        venue.send(firm + "-1", note("hello"));
        venue.send(firm + "-2", note("hello"));
        venue.forgetReports();
    }

    private int checkQuoteEvents(String firm, String sender, Map<String, String> setters) {
        Map<String, List<String>> expected = new HashMap<>();
        for (String event : venue.read(firm + "-0")) {
            Set<String> owners = new HashSet<>();
            for (Matcher id = QUOTE_SIDE.matcher(event); id.find(); ) {
                String side = id.group(1)
                        + SYMBOL.matcher(event)
                                .results()
                                .findFirst()
                                .orElseThrow()
                                .group();
                if (event.startsWith("accepted")) {
                    setters.put(side, sender);
                }
                owners.add(setters.get(side));
            }
            if (event.matches("(accepted|withdrawn|cancelled|trade|repriced) .*")) {
                owners.forEach(owner -> expected.computeIfAbsent(owner, name -> new ArrayList<>())
                        .add(event));
            }
        }
        for (String login : List.of(firm + "-1", firm + "-2")) {
            assertThat(venue.read(login))
                    .filteredOn(event -> QUOTE_SIDE.matcher(event).find() && !event.matches("(open-order|rejected) .*"))
                    .isEqualTo(expected.getOrDefault(login, List.of()));
        }
        return expected.size();
    }

    private void order(String login, String id, Side side, int dollars) {
        venue.send(login, commands.limit("XYZ", id, side, 100, dollars * DOLLAR));
    }
}
