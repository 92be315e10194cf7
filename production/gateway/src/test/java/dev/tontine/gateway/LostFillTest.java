package dev.tontine.gateway;

import static dev.tontine.gateway.TestFirm.assertHave;
import static dev.tontine.gateway.TestFirm.valueIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.node.state.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the numbers do, a firm is sent every fill and bust that it is not known to have had. */
class LostFillTest {
    private static final long RESEND_TIMEOUT_MS = 1000;
    private static final String BUY = "55=XYZ|54=1|40=2|38=100|44=10|59=1|";
    private static final String SALE = "order symbol=XYZ id=s firm=B side=sell qty=10 price=10.00 tif=ioc";

    @TempDir
    Path dir;

    private TestVenue venue;
    private TestGateway gateway;
    private TestFirm firm;

    private void start(int rules) {
        venue = new TestVenue(dir, Limits.STANDARD, rules, null);
        venue.script("firm id=A\nfirm id=B\ninstrument symbol=XYZ close=10.00");
        gateway = venue.gateway();
        firm = venue.trader("a", "A", FixVersion.FIX_4_4).on(gateway);
        firm.ask("D", BUY + "11=b");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void shouldSendAFillAndItsBustAfterItsGatewayDiesAndTheFirmResets(int rules) throws IOException {
        start(rules);
        TestGateway other = gateway.failOver();
        venue.script(SALE + "\nbust trade=1");
        assertHave(reset(other), "34=2|97=Y|150=F|17=T1B|!43", "34=3|97=Y|150=H|19=T1B");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void shouldSendAFillThatAHungFirmNeverReadWhenItStartsTheNextDayAt1(int rules) {
        start(rules);
        venue.script(SALE + "\nphase name=closed\nphase name=core\nphase name=closed\nphase name=core");
        firm.next = 1;
        assertThat(firm.logOn(venue.gateway(), ""))
                .filteredOn(report -> report.contains("|150=F|"))
                .singleElement()
                .asString()
                .contains("|97=Y|");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void shouldSendAFillAgainAtEachResetUntilTheFirmAnswersATestRequest(int rules) {
        start(rules);
        firm.logOut();
        venue.script(SALE);
        assertHave(reset(gateway), "150=F|!97");
        firm.peer.channel.close();
        assertHave(reset(gateway), "150=F|97=Y");
        venue.pass(30_000);
        String testReqId = valueIn(firm.read().get(0), 112);
        firm.call("0", "112=" + testReqId);
        firm.peer.channel.close();
        assertThat(reset(gateway)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void shouldSendAFillThatCameWhileAResetWasOnItsWayAndItsFirmLeft(int rules) {
        start(rules);
        gateway.heard = false;
        firm.next = 1;
        firm.call("A", "98=0|108=30|141=Y");
        venue.script(SALE);
        firm.peer.channel.close();
        venue.settle();
        gateway.heard = true;
        venue.pass(RESEND_TIMEOUT_MS);
        assertHave(reset(gateway), "150=F|97=Y");
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "2, 3", "3, 1", "3, 2"})
    void shouldSendAFillThatCameWhileALogonWasOnItsWayAndItsGatewayDied(int rules, int messagesBeforeFill)
            throws IOException {
        start(rules);
        TestGateway second = gateway.failOver();
        second.messagesHeard = messagesBeforeFill;
        firm.next = 1;
        firm.tryLogOn(second, "141=Y|554=" + TestVenue.SECRET);
        venue.script(SALE);
        second.messagesHeard = 1;
        venue.pass(RESEND_TIMEOUT_MS);
        assertHave(reset(second.failOver()), "150=F|17=T1B");
    }

    @Test
    void shouldTakeALogoutThatEndsInGoodOrderAsTheFirmsWord() {
        start(3);
        venue.script(SALE);
        assertHave(firm.read(), "150=F");
        firm.logOut();
        assertThat(reset(gateway)).isEmpty();
    }

    @Test
    void shouldNotTakeALogoutFromAFirmThatResetsOrLeavesItsConnection() {
        start(3);
        venue.script(SALE);
        firm.send("5", new Fields());
        venue.settle();
        firm.peer.channel.pipeline().fireExceptionCaught(new IOException("Connection reset"));
        assertHave(reset(gateway), "150=F|97=Y");
        firm.send("5", new Fields());
        venue.settle();
        venue.pass(1000);
        assertHave(reset(gateway), "150=F|97=Y");
    }

    @Test
    void shouldNotTakeALogoutFromAFirmThatNeverAskedForWhatItMissed() {
        start(3);
        firm.logOut();
        venue.script(SALE);
        firm.logOn(gateway, "");
        firm.logOut();
        assertHave(reset(gateway), "150=F|97=Y");
    }

    @Test
    void shouldKeepAFillThroughManyDaysForAResendAsForAReset() throws IOException {
        start(3);
        venue.script(SALE);
        for (int day = 0; day < 4; day++) {
            venue.script("phase name=closed\nphase name=core");
            firm.call("0", "");
            venue.pass(100);
        }
        gateway = gateway.failOver();
        firm.logOn(gateway, "");
        assertHave(firm.call("2", "7=2|16=4"), "35=4|34=2|36=3", "34=3|43=Y|150=F", "35=4|34=4|36=5");
        assertHave(reset(gateway.failOver()), "150=F|97=Y");
    }

    private List<String> reset(TestGateway at) {
        firm.next = 1;
        return firm.logOn(at, "141=Y");
    }
}
