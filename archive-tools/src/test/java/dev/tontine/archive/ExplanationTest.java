package dev.tontine.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.archive.explain.Explanation;
import dev.tontine.archive.explain.Rulebook;
import dev.tontine.archive.query.EventFilter;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.flows.Profile;
import dev.tontine.input.InputException;
import dev.tontine.schema.Rule;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.text.Name;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ExplanationTest {
    @TempDir
    Path dir;

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void shouldTellWhyAShortSaleDidNotTrade(int rulesVersion) {
        SimulatedNode node = new SimulatedNode(dir, rulesVersion).run("""
                instrument symbol=XYZ close=10.00
                away venue=N bid=100@8.90 ask=100@9.10
                tape qty=100 price=9.00
                order id=b1 firm=B side=buy qty=300 price=8.95
                """);
        node.as("anna", LoginRole.TRADER, "A")
                .run("auto-declare state=off\norder symbol=XYZ id=s1 side=short qty=100 price=8.90 locate=yes");
        node.as("operator", LoginRole.OPERATOR, "")
                .run("order symbol=XYZ id=long firm=C side=sell qty=100 price=8.95\ncancel id=s1")
                .stop();

        assertThat(ofOrder("s1"))
                .containsSubsequence(
                        "login anna (trader of firm A) sent request 1:",
                        "Before: XYZ NBBO 8.95 / 9.10, short-sale restriction on with Permitted Price 8.96.",
                        "Order s1 of firm A was accepted: sell short 100 XYZ at 8.90",
                        "was re-priced to 8.96",
                        "(SHO-6, Release 34-63971).",
                        "After: XYZ NBBO 8.95 / 8.96",
                        "had no part in trade 1, for 100 at 8.95 in the lit book: it was working at 8.96",
                        "had 100 cancelled (user)",
                        "SHO-6, Release 34-63971: Under the test");
    }

    @Test
    void shouldTellOnlyOfTheOrdersInATradeThoughTheirIdsAreUsedAgain() {
        SimulatedNode.of(dir, """
                instrument symbol=XYZ
                order id=b firm=A side=buy qty=111 price=9
                cancel id=b
                order id=b firm=A side=buy qty=222 price=10
                order id=s firm=B side=sell qty=200 price=10
                order id=s firm=B side=sell qty=333 price=11
                bust trade=1
                """);
        List<String> lines = new ArrayList<>();

        Explanation.ofTrade(Replay.of(NodeArchive.open(dir)), 1, lines::add);

        assertThat(String.join("\n", lines))
                .startsWith("Trade 1: order b of firm A bought 200 XYZ at 10.00 from order s of firm B")
                .containsSubsequence(
                        "buy 222",
                        "sell 200",
                        "as the resting order; 22 left open",
                        "as the taker; nothing left open",
                        "was busted")
                .doesNotContain("buy 111", "sell 333");
    }

    @Test
    void shouldTellOfAStopThatWaitsThroughAPause() {
        SimulatedNode node = new SimulatedNode(dir).run("""
        instrument symbol=XYZ close=10.00
        order id=stop firm=A side=buy qty=100 price=10.40 stop=10.30 tif=gtt until=2027-01-15T15:00:00Z
        bands lower=9.50 upper=10.50
        order id=b firm=B side=buy qty=100 price=10.50
        """);
        node.setClock(SimulatedNode.START_NS + TimeUnit.MINUTES.toNanos(6)).run("tape symbol=XYZ qty=100 price=10.30");
        node.setClock(SimulatedNode.START_NS + TimeUnit.HOURS.toNanos(1)).stop();

        assertThat(ofOrder("stop"))
                .containsSubsequence(
                        "stop price 10.30, until 2027-01-15T15:00:00",
                        "waits for a trade",
                        "bands in XYZ are now 9.50 to 10.50",
                        "in a limit state",
                        "timer fell due",
                        "may reopen from 9.50 to 11.03",
                        "was elected",
                        "rested at 10.40",
                        "had 100 cancelled (expired)",
                        "ORD-17");
    }

    @Test
    void shouldTellOfARestingComplexOrderUntilItsLastUnit() {
        SimulatedNode.of(dir, """
        instrument symbol=C1 kind=option underlying=X
        instrument symbol=C2 kind=option underlying=X
        complex id=c firm=A qty=5 price=1.00 legs=buy:2:C1,sell:1:C2 tif=day
        order id=b symbol=C2 firm=B side=buy qty=10 price=1.00
        order id=s symbol=C1 firm=B side=sell qty=4 price=1.00
        """);

        assertThat(ofOrder("c"))
                .containsSubsequence(
                        "rested with 5 units", "bought 4", "sold 2", "rested with 3 units", "is still open, for 3");
    }

    @Test
    void shouldTellOfRejectsAndOfAnOrderThatIsStillOpen() {
        SimulatedNode.of(
                dir,
                "instrument symbol=XYZ\norder id=x side=short qty=1 price=5\norder id=x side=buy qty=7 price=5\nreplace id=x price=5.001");

        assertThat(ofOrder("x"))
                .containsSubsequence(
                        "was rejected (no-locate): a short sale with no locate",
                        "SHO-1, Release 34-63971",
                        "had a replace rejected (tick)",
                        "is still open, for 7");
        assertThatThrownBy(() -> ofOrder("y"))
                .isInstanceOf(InputException.class)
                .hasMessageEndingWith("has no order 'y'");
    }

    @ParameterizedTest
    @EnumSource(names = {"ALL", "RULES_2"})
    void shouldCiteTheRuleOfEveryEventOfTheMostEventfulOrdersInARandomFlow(Profile profile) {
        SimulatedNode node = new SimulatedNode(dir);
        List<String> events = node.events();
        node.trade(profile, 5, 1200).stop();
        Pattern named = Pattern.compile("^(?!resting|open-order|trade)\\S+ .*?\\bid=([\\w.]+) .*rule=(\\S+)");
        Map<String, List<String>> rulesById = new TreeMap<>();
        events.stream()
                .map(named::matcher)
                .filter(Matcher::find)
                .forEach(event -> rulesById
                        .computeIfAbsent(event.group(1), id -> new ArrayList<>())
                        .add("(" + event.group(2)));

        assertThat(rulesById).hasSizeGreaterThan(300);
        rulesById.entrySet().stream()
                .sorted(Comparator.comparingInt(order -> -new HashSet<>(order.getValue()).size()))
                .limit(10)
                .forEach(order -> assertThat(ofOrder(order.getKey()))
                        .containsSubsequence(order.getValue())
                        .doesNotContain("null", "-214748", "-92233"));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = ".*\\d")
    void shouldHaveASummaryOfEveryRule(Rule rule) {
        assertThat(Rulebook.summary(rule)).endsWith(".");
    }

    private String ofOrder(String id) {
        List<String> lines = new ArrayList<>();
        Replay replay = Replay.of(NodeArchive.open(dir));
        EventFilter order = new EventFilter(Name.EMPTY, Name.EMPTY, Name.of(id));
        Explanation.ofAny(replay, List.of(order), lines::add).orElseThrow(() -> Explanation.noOrder(replay, order));
        return String.join("\n", lines);
    }
}
