package dev.tontine.node.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.client.VenueCommands;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.LoginRole;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VisibilityTest {
    private final TestVenue venue = new TestVenue(Limits.STANDARD);
    private final Commands commands = new Commands();

    @BeforeEach
    void logEveryoneIn() {
        venue.logIn("ops", LoginRole.OPERATOR, "");
        venue.logIn("a", LoginRole.TRADER, "A");
        venue.logIn("b", LoginRole.TRADER, "B");
        venue.logIn("feed", LoginRole.FEED, "");
        venue.logIn("router", LoginRole.ROUTER, "");
        venue.logIn("all", LoginRole.DROP_COPY, "");
        venue.logIn("copy-a", LoginRole.DROP_COPY, "A");
        venue.script("ops", "instrument symbol=XYZ close=20");
        venue.forgetReports();
    }

    @Test
    void eachSideOfATradeAndItsBustSeesOnlyItself() {
        venue.send(
                "b",
                commands.limit("XYZ", "s1", Side.SHORT, 300, 20_000_000)
                        .locate(Flag.YES)
                        .show(100));
        venue.forgetReports();
        venue.send("a", commands.limit("XYZ", "b1", Side.BUY, 200, 20_000_000));
        venue.script("ops", "bust trade=2");

        List<String> buyer = venue.read("a");
        assertThat(buyer).hasSize(4).isEqualTo(venue.read("copy-a"));
        assertThat(String.join("\n", buyer))
                .contains("buy=b1", "buy-firm=A", "busted")
                .doesNotContain("s1", "=B", "sell-");
        assertThat(String.join("\n", venue.read("b")))
                .contains("sell=s1", "sell-reserve=yes", "busted")
                .doesNotContain("b1", "=A", "buy-");
        assertThat(String.join("\n", venue.read("all"))).contains("buy=b1 sell=s1", "sell-side=short");
        assertThat(venue.read("feed")).isEmpty();
    }

    @Test
    void aLitOrderCannotTellThatABlockOrderTookIt() {
        venue.send("b", commands.block("XYZ", "dark", Side.BUY, 500, 20_000_000));
        venue.send("a", commands.limit("XYZ", "s1", Side.SELL, 500, 20_000_000));

        assertThat(venue.read("all")).anyMatch(line -> line.startsWith("trade") && line.endsWith("BLK-5"));
        assertThat(venue.read("a"))
                .hasSize(2)
                .last()
                .asString()
                .contains("book=lit")
                .endsWith("rule=GEN-4");
    }

    @Test
    void aBlockOrderCannotTellThatItTookAnother() {
        venue.send("b", commands.block("XYZ", "dark", Side.BUY, 500, 20_000_000));
        venue.send("a", commands.block("XYZ", "s1", Side.SELL, 500, 20_000_000));

        assertThat(venue.read("b")).last().asString().startsWith("trade").contains("book=block");
        assertThat(venue.read("a")).last().asString().startsWith("trade").contains("book=lit");
    }

    @Test
    void aTakerCannotTellThatItMetDiscretionOrACommitment() {
        venue.script("ops", "instrument symbol=ABC dmm=B ccs-reach=all");
        venue.send("b", commands.commit("ABC", Side.BUY, 100, 20_000_000));
        venue.send("b", commands.limit("XYZ", "shy", Side.BUY, 100, 19_000_000).discretion(20_000_000));
        venue.send("a", commands.limit("ABC", "s1", Side.SELL, 100, 20_000_000));
        venue.send("a", commands.limit("XYZ", "s2", Side.SELL, 100, 20_000_000));

        assertThat(String.join("\n", venue.read("b"))).contains("book=ccs", "rule=BLK-8", "rule=ORD-12");
        assertThat(venue.read("a"))
                .filteredOn(line -> line.startsWith("trade"))
                .hasSize(2)
                .allMatch(line -> line.contains("book=lit") && line.endsWith("rule=GEN-4"));
    }

    @Test
    void aWishToNullifyAndAnElectionReachOnlyTheirFirmAndALimitStateEveryone() {
        venue.send("b", commands.stopLimit("XYZ", "stop", Side.BUY, 100, 20_000_000, 19_000_000));
        venue.send("b", commands.limit("XYZ", "s1", Side.SELL, 100, 20_000_000));
        venue.send("a", commands.limit("XYZ", "b1", Side.BUY, 100, 20_000_000));
        venue.send("a", commands.nullify(1));
        venue.send("feed", new VenueCommands().bands("XYZ", 18_000_000, 19_000_000));

        assertThat(kinds("a")).containsExactly("accepted", "trade", "nullify-asked", "status");
        assertThat(kinds("b")).contains("elected", "status").doesNotContain("nullify-asked", "bands-set");
        assertThat(kinds("feed")).containsExactly("bands-set", "status");
    }

    @Test
    void aRejectGoesToTheAskerAndNotToTheFirmThatItNames() {
        venue.send("a", commands.limit("XYZ", "b1", Side.BUY, 100, 20_000_000));
        venue.forgetReports();
        venue.send("b", commands.cancel("b1").firm("A"));

        assertThat(venue.read("b")).singleElement().asString().contains("reason=not-allowed");
        assertThat(venue.read("a")).isEmpty();
        assertThat(venue.read("copy-a")).isEmpty();
    }

    @Test
    void routesReachTheRouterAndAwayQuotesOnlyTheFeed() {
        VenueCommands others = new VenueCommands();
        venue.send("feed", others.awayQuote("XYZ", "AWAY", 0, 0, 100, 20_000_000));
        venue.send("a", commands.limit("XYZ", "b1", Side.BUY, 100, 20_000_000));
        venue.send("router", others.routeReport("A", "b1", "AWAY", 100));

        assertThat(kinds("router")).containsExactly("routed", "away-fill");
        assertThat(kinds("a")).containsExactly("accepted", "routed", "away-fill");
        assertThat(kinds("feed")).hasSize(1);
        assertThat(kinds("b")).isEmpty();
    }

    @Test
    void venueWideEventsReachEveryoneOnce() {
        venue.script("ops", "halt symbol=XYZ");

        for (String login : List.of("ops", "a", "b", "feed", "router", "all", "copy-a")) {
            assertThat(venue.read(login)).as(login).hasSize(1);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ALL", "RULES_2"})
    void inARandomFlowATraderNeverSeesAnotherFirmAndMissesNothingOfItsOwn(Profile profile) {
        Flow flow = new Flow(FlowSettings.of(profile, 7).withRiskControls());
        String firm = flow.firms().get(0);
        venue.logIn("watcher", LoginRole.TRADER, firm);
        venue.forgetReports();
        for (int i = 0; i < 10_000; i++) {
            FlowCommand command = flow.next(venue.timeNs);
            venue.send("ops", command.buffer(), 0, command.length());
        }

        List<String> everything = venue.read("all");
        List<String> seen = venue.read("watcher");
        Predicate<String> namesIt = Pattern.compile("firm=" + firm + "\\b").asPredicate();
        assertThat(venue.read("ops")).isEqualTo(everything);
        assertThat(seen).noneMatch(Pattern.compile("firm=(?!" + firm + "\\b)").asPredicate());
        assertThat(seen.stream().filter(namesIt).count())
                .isGreaterThan(1000)
                .isEqualTo(everything.stream()
                        .filter(namesIt)
                        .filter(line -> !line.matches("(rejected|resting|open-order) .*"))
                        .count());
    }

    private List<String> kinds(String login) {
        return venue.read(login).stream().map(line -> line.split(" ")[0]).toList();
    }
}
