package dev.tontine.gateway;

import static dev.tontine.gateway.TestFirm.assertHas;
import static dev.tontine.gateway.TestFirm.assertHave;
import static dev.tontine.gateway.TestFirm.valueIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.engine.Engine;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.node.state.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A session follows from the log, whichever gateway has it. */
class FailoverTest {
    private static final long FLUSH_INTERVAL_MS = 50;
    private static final String BUY = "55=XYZ|54=1|40=2|38=100|44=10|";
    private static final String SALE = "order symbol=XYZ id=s firm=B side=sell qty=40 price=10.00 tif=ioc";
    // The venue keeps some sixty reports that are acknowledged.
    private static final Limits SHORT_MEMORY = new Limits(100, 2048, 4, 200, 400, 1000);

    @TempDir
    Path dir;

    private TestVenue venue;
    private TestGateway gateway;
    private TestFirm firm;

    @BeforeEach
    void start() {
        venue = new TestVenue(dir, SHORT_MEMORY, Engine.RULES_VERSION, null);
        venue.script(
                "firm id=A market-maker=yes\nfirm id=B\ninstrument symbol=XYZ close=10.00\ninstrument symbol=C kind=option");
        gateway = venue.gateway();
        firm = venue.trader("a", "A", FixVersion.FIX_4_4).on(gateway);
    }

    @Test
    void shouldGoOnAtAGatewayWithNoJournalAndAskForWhatTheVenueNeverTook() {
        firm.ask("D", BUY + "11=taken");
        gateway.heard = false;
        assertThat(firm.call("D", BUY + "11=lost")).isEmpty();
        gateway.alive = false;
        venue.script(SALE);

        assertHave(firm.tryLogOn(venue.gateway(), "554=" + TestVenue.SECRET), "35=A|34=4", "35=2|34=5|7=3|16=0");
        firm.resend(2, "D", BUY + "11=taken");
        firm.resend(3, "D", BUY + "11=lost");
        assertHave(firm.call("2", "7=3|16=3"), "34=6|150=0|11=lost", "34=3|43=Y|150=F|11=taken|14=40");
        assertThat(venue.events)
                .filteredOn(event -> event.startsWith("accepted") && event.contains("firm=A"))
                .hasSize(2);
    }

    @Test
    void shouldResendTheSameMessagesFromAnotherGatewaysJournal() throws IOException {
        List<String> told = trade(600);
        firm.logOn(gateway.failOver(), "");
        List<String> again = firm.call("2", "7=1|16=0").stream()
                .filter(message -> message.contains("|35=8|"))
                .toList();
        assertThat(again)
                .map(message -> message.replaceFirst(".*\\|43=Y\\|122=", "").replaceFirst("10=...\\|$", ""))
                .isEqualTo(told.stream()
                        .map(message -> message.replaceFirst(".*?\\|52=", "").replaceFirst("10=...\\|$", ""))
                        .toList());
    }

    @Test
    void shouldLetInAFirmThatGivesUpOnEachLogonBeforeItsDayIsReplayed() throws IOException {
        trade(3000);
        TestGateway next = gateway.failOver();
        List<String> answers = List.of();
        for (int tries = 0; tries < 5 && answers.isEmpty(); tries++) {
            firm.peer.channel.close();
            firm.peer = new FirmConnection(next.connections);
            firm.send("A", TestFirm.fields("98=0|108=30|554=" + TestVenue.SECRET));
            IntStream.range(0, 10).forEach(turn -> next.poll());
            answers = firm.read();
        }

        assertThat(answers).first().asString().contains("|35=A|");
    }

    @Test
    void shouldHaveTheVenueKeepWhatThePeerLacks() {
        gateway.heldByPeer = 0;
        trade(300);
        gateway.alive = false;
        firm.logOn(venue.gateway(), "");
        assertThat(firm.call("2", "7=2|16=301")).hasSize(300);
    }

    @Test
    void shouldRefuseToGoOnWithoutTheReportsAndTakeAReset() throws IOException {
        firm.ask("D", BUY + "11=lives");
        firm.ask("D", BUY.replace("44=10", "44=9") + "11=ends");
        venue.pass(FLUSH_INTERVAL_MS);
        TestGateway behind = gateway.failOver();
        gateway.alive = true;
        firm.ask("F", "11=c|41=ends");
        venue.script(SALE);
        firm.read();
        firm.call("D", BUY.replace("44=10", "44=8") + "11=unseen");
        IntStream.range(0, 300).forEach(i -> {
            firm.call("D", BUY + "59=3|11=" + i);
            venue.pass(FLUSH_INTERVAL_MS);
        });
        gateway.alive = false;

        assertThat(firm.tryLogOn(behind, "554=" + TestVenue.SECRET))
                .singleElement()
                .asString()
                .contains("|35=5|", "Try another gateway, or reset");
        firm.next = 1;
        List<String> told = firm.logOn(behind, "141=Y");
        assertThat(told.subList(0, told.size() - 3))
                .as("what the venue still had")
                .allMatch(report -> report.contains("|59=3|"));
        assertHave(
                told.subList(told.size() - 3, told.size()),
                "150=I|11=lives|14=40|151=60",
                "150=I|44=8|151=100",
                "150=3|11=ends|151=0");
        assertHas(firm.ask("F", "11=d|41=lives"), "150=4");
    }

    @Test
    void shouldTakeTheRestFromTheVenueWhenAJournalIsDamaged() throws IOException {
        firm.ask("D", BUY + "11=b");
        gateway.alive = false;
        Path journal = gateway.journalFiles().get(0);
        byte[] bytes = Files.readAllBytes(journal);
        bytes[bytes.length - 200] ^= 1;
        Files.write(journal, bytes);
        assertThat(firm.logOn(venue.gateway(journal.getParent()), "")).isEmpty();
        assertHas(firm.ask("F", "11=c|41=b"), "34=4|150=4");
    }

    @Test
    void shouldNotTakeAnotherVenuesJournalForItsOwn() {
        TestVenue other = new TestVenue(dir.resolve("other"));
        other.pass(1);
        TestFirm same = other.trader("a", "A", FixVersion.FIX_4_4).on(other.gateway());
        same.ask("1", "112=x");
        same.logOut();
        assertThat(same.tryLogOn(other.gateway(gateway.journals().directory()), "554=" + TestVenue.SECRET))
                .singleElement()
                .asString()
                .contains("|35=5|", "another venue");
    }

    @Test
    void shouldTakeOverFromAGatewayThatStillRuns() {
        FirmConnection first = firm.peer;
        firm.logOn(venue.gateway(), "");
        assertThat(first.channel.isOpen()).isFalse();
        assertHas(firm.ask("1", "112=x"), "35=0|34=3");
    }

    @Test
    void shouldApplyEachEntryOfAMassQuoteOnceThoughItsGatewayDiedPartWay() throws IOException {
        // The SDK sends a long run of requests in several messages, of which the venue takes only the first.
        String entries = IntStream.range(0, 400)
                .mapToObj(i -> "299=" + i + "|55=C|132=1|134=" + (i + 1))
                .collect(Collectors.joining("|", "117=q|296=1|302=s|304=400|295=400|", ""));
        gateway.messagesHeard = 1;
        firm.call("i", entries);
        long taken = venue.events.stream()
                .filter(event -> event.startsWith("accepted"))
                .count();
        assertThat(taken).isBetween(1L, 399L);

        assertHave(firm.logOn(gateway.failOver(), ""), "35=2|7=2");
        firm.resend(2, "i", entries);
        venue.settle();
        assertHave(firm.read(), "35=b|297=0");
        assertThat(venue.events)
                .filteredOn(event -> event.startsWith("accepted"))
                .hasSize(400);
    }

    @Test
    void shouldCancelOnDisconnectEvenIfTheFirmIsBackBeforeItsGatewayIsMissed() throws IOException {
        TestFirm careful = venue.trader("careful", "A", FixVersion.FIX_4_4);
        careful.logOn(gateway, "95=3|96=200");
        venue.pass(6000);
        firm.ask("D", BUY + "11=stays");
        careful.ask("D", BUY + "11=first");
        careful.peer.channel.close();
        venue.settle();
        careful.logOn(gateway, "95=3|96=200");
        assertHas(careful.ask("2", "7=3|16=3"), "11=first|150=4|58=disconnect RSK-10");

        careful.ask("D", BUY + "11=second");
        assertHave(careful.logOn(gateway.failOver(), ""), "11=second|150=4|58=disconnect RSK-10");
        assertThat(venue.exchange.engine().liveOrders()).isOne();
    }

    @Test
    void shouldStartANewDayAt1WithWhatTheFirmHasMissed() throws IOException {
        String id = valueIn(firm.ask("D", BUY + "59=1|11=gtc"), 37);
        firm.ask("G", "11=gtc2|41=gtc|38=200");
        firm.ask("D", BUY + "11=day");
        firm.logOut();
        venue.script(SALE + "\nphase name=closed\nphase name=core");
        firm.next = 1;
        assertHave(firm.logOn(gateway, ""), "34=2|150=F|11=gtc2", "150=4|11=day", "150=D|378=1|11=gtc2|14=40");
        assertThat(gateway.journalFiles()).hasSize(2);

        // Only the checkpoint now knows the order.
        Files.delete(gateway.journalFiles().get(0));
        trade(200);
        firm.logOn(gateway.failOver(), "");
        assertHas(firm.ask("D", BUY + "11=day"), "150=0");
        assertHas(firm.ask("F", "11=c|41=gtc"), "150=4|14=40|6=10|38=200|17=" + id + "-4");
    }

    @Test
    void shouldLetAFirmThatStaysThroughTheNightKeepItsNumbers() throws IOException {
        venue.script("phase name=closed\nphase name=core");
        assertHas(firm.ask("1", "112=x"), "34=2");
        assertHave(firm.tryLogOn(gateway.failOver(), "554=" + TestVenue.SECRET), "35=A|34=3");
    }

    @Test
    void shouldAnswerEveryResetWith1AndLoseNoFillToIt() {
        firm.ask("D", BUY + "11=b");
        firm.logOut();
        venue.script(SALE);
        firm.next = 1;
        assertHave(firm.tryLogOn(gateway, "141=Y|554=" + TestVenue.SECRET), "35=A|34=1|141=Y", "34=2|150=F|!43");
        for (int i = 0; i < 20; i++) {
            firm.peer.channel.close();
            firm.next = 1;
            assertHave(firm.tryLogOn(gateway, "141=Y|554=" + TestVenue.SECRET), "35=A|34=1", "34=2|150=F|97=Y");
        }
    }

    @Test
    void shouldSettleGapsOnBothSidesAndTakeACopyThatComesFirstOnce() {
        firm.ask("D", BUY + "11=b");
        firm.logOut();
        venue.script(SALE);
        firm.next++;
        assertHave(firm.logOn(gateway, ""), "35=2|7=4");
        assertHave(firm.call("2", "7=4|16=0"), "34=4|150=F|43=Y", "35=4|34=5|36=7");
        firm.resend(4, "D", BUY + "11=twice");
        firm.resend(4, "D", BUY + "11=twice");
        assertHave(firm.call("1", "112=x"), "150=0|11=twice", "35=0|112=x");
    }

    @Test
    void shouldSayThatFixNeedsRules2() {
        TestVenue old = new TestVenue(dir.resolve("old"), Limits.STANDARD, 1, null);
        assertThat(old.trader("a", "A", FixVersion.FIX_4_4).tryLogOn(old.gateway(), "554=" + TestVenue.SECRET))
                .singleElement()
                .asString()
                .contains("|35=5|", "version 2 of the rules");
    }

    private List<String> trade(int orders) {
        List<String> told = new ArrayList<>();
        for (int i = 0; i < orders; i++) {
            told.addAll(firm.call("D", BUY.replace("44=10", "44=5") + "11=o" + i));
            venue.pass(FLUSH_INTERVAL_MS);
        }
        return told;
    }
}
