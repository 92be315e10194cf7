package dev.tontine.gateway;

import static dev.tontine.gateway.TestFirm.assertHas;
import static dev.tontine.gateway.TestFirm.assertHave;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.connection.Counters;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.FixVersion;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a firm's engine expects of a session. */
class SessionRulesTest {
    private static final String BUY = "55=XYZ|54=1|40=2|38=100|44=10|";
    private static final String SALE = "order symbol=XYZ id=s firm=B side=sell qty=10 price=10.00 tif=ioc";

    private TestVenue venue;
    private TestGateway gateway;
    private TestFirm firm;

    @BeforeEach
    void start(@TempDir Path dir) {
        venue = new TestVenue(dir);
        venue.script("firm id=A\nfirm id=B\ninstrument symbol=XYZ close=10.00");
        gateway = venue.gateway();
        firm = venue.trader("a", "A", FixVersion.FIX_4_4).on(gateway);
    }

    @Test
    void shouldLetAFirmStartAt1EachDayThatTheVenueIsClosed() {
        firm.logOut();
        venue.script("phase name=closed");
        for (TestFirm each : List.of(firm, venue.trader("new", "A", FixVersion.FIX_4_4))) {
            for (int day = 0; day < 3; day++) {
                each.next = 1;
                assertHave(each.tryLogOn(gateway, "554=" + TestVenue.SECRET), "35=A|34=1");
                each.logOut();
            }
        }
    }

    @Test
    void shouldNameTheTagsThatALogonLacks() {
        firm.logOut();
        assertThat(firm.tryLogOn(gateway, "")).singleElement().asString().contains("|35=5|", "Password (554)");
    }

    @Test
    void shouldNameTheRequestInABusinessRejectAndEchoTheIdOfAStatusRequest() {
        assertHas(firm.ask("AF", "584=mine|585=7"), "35=j|372=AF|379=mine");
        firm.ask("D", BUY + "11=b");
        assertHas(firm.ask("H", "11=b|790=first"), "150=I|39=0|790=first");
        assertHas(firm.ask("H", "11=none|790=second"), "150=I|39=8|790=second");
    }

    @Test
    void shouldGiveAMessageThatHasWaitedTheTimeAtWhichItIsWritten() {
        firm.ask("D", BUY + "11=b");
        String traded = FixTime.format(venue.clocks.nowMs);
        firm.peer.setReading(false);
        venue.script(SALE);
        venue.pass(9000);
        firm.peer.setReading(true);
        venue.settle();
        assertHave(firm.read(), "150=F|60=" + traded + "|52=" + FixTime.format(venue.clocks.nowMs));
    }

    @Test
    void shouldCountAFirmsRejects() {
        firm.call("3", "45=1|373=10");
        firm.call("j", "372=8|380=0");
        assertThat(gateway.counters.get(Counters.Count.REJECTS_RECEIVED)).isEqualTo(2);
    }

    @Test
    void shouldResendFromWhatALogonExpectsAndRefuseOneThatExpectsTooMuch() {
        firm.ask("D", BUY + "11=b");
        firm.logOut();
        venue.script(SALE);
        assertThat(firm.tryLogOn(gateway, "789=6|554=" + TestVenue.SECRET))
                .singleElement()
                .asString()
                .contains("|35=5|", "at most 5");
        firm.next--;
        assertHave(firm.logOn(gateway, "789=4"), "34=4|43=Y|150=F", "35=4|34=5|36=6");
        firm.peer.channel.close();
        assertThat(firm.logOn(gateway, "789=6")).isEmpty();
        firm.peer.channel.close();
        firm.next = 1;
        assertThat(firm.logOn(gateway, "141=Y|789=1"))
                .as("the fill that 789 confirmed")
                .isEmpty();
    }
}
