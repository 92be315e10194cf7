package dev.tontine.gateway;

import static dev.tontine.gateway.TestFirm.assertHas;
import static dev.tontine.gateway.TestFirm.assertHave;
import static dev.tontine.gateway.TestFirm.valueIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.client.TontineClient;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.LoginRole;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What firms are told of their requests. Each message is also checked against the standard dictionary. */
class OrdersTest {
    private static final String BUY = "55=XYZ|54=1|40=2|";
    private static final String CALL = "55=XYZ|167=OPT|200=209901|205=16|201=1|202=50|";

    private TestVenue venue;
    private TestGateway gateway;
    private TestFirm firm;

    @BeforeEach
    void start(@TempDir Path dir) {
        venue = new TestVenue(dir);
        venue.script("""
                firm id=A
                firm id=B
                firm id=MM market-maker=yes
                instrument symbol=XYZ close=10.00
                instrument symbol=C50 kind=option underlying=XYZ expiry=2099-01-16 put-or-call=call strike=50
                instrument symbol=C55 kind=option underlying=XYZ expiry=2099-01-16 put-or-call=call strike=55
                """);
        gateway = venue.gateway();
        firm = venue.trader("a", "A", FixVersion.FIX_4_4).on(gateway);
    }

    @Test
    void shouldSumFillsAndTakeABustOutOfThem() {
        venue.script(
                "order symbol=XYZ id=s1 firm=B side=sell qty=100 price=10.00\norder symbol=XYZ id=s2 firm=B side=sell qty=200 price=10.01");
        assertHave(
                firm.call("D", BUY + "11=b|38=500|44=10.01|1=acct|9999=ignored"),
                "150=0|39=0|151=500|14=0|6=0|1=acct|44=10.01|!9999",
                "150=F|39=1|17=T1B|32=100|31=10|151=400|14=100|851=2|30=TONTINE|!9483",
                "17=T2B|151=200|14=300|6=10.006667|38=500");
        venue.script("bust trade=1");
        assertHave(firm.read(), "150=H|17=X1B|19=T1B|32=100|14=200|6=10.01|151=200|38=400");
        assertHas(firm.ask("G", "11=b2|41=b|38=450"), "150=5|39=1|11=b2|41=b|38=450|151=250");
    }

    @ParameterizedTest
    @CsvSource({"354, 355, a|59=3", "354, 355, a|b", "354, 355, |", "354, 355, a|10=123|", "93, 89, a|59=3"})
    void shouldReadNoFieldInRawData(int lengthTag, int tag, String data) {
        firm.send(
                "D",
                TestFirm.fields(BUY + "11=b|38=100|44=10")
                        .add(lengthTag, data.length())
                        .add(tag, data.replace('|', Fields.SOH)));
        venue.settle();
        assertHave(firm.read(), "150=0|151=100|!59");
    }

    @Test
    void shouldSpeakFix42() {
        TestFirm old = venue.trader("old", "A", FixVersion.FIX_4_2).on(gateway);
        assertHas(old.ask("D", BUY + "11=b|38=200|44=10"), "20=0|150=0");
        assertHas(old.ask("G", "11=b2|41=b|38=300"), "150=5|39=5");
        venue.script("order symbol=XYZ id=s firm=B side=sell qty=100 price=10.00\nbust trade=1");
        assertHave(old.read(), "20=0|150=1|39=1|!851", "20=1|150=1|19=T1B|14=0");
        assertHas(old.ask("H", "11=b"), "20=3|17=0|150=0|11=b2|151=200");
        assertHas(old.ask("D", "55=XYZ|54=1|40=5|11=c|38=100"), "150=0");
        assertHas(old.ask("D", BUY + "11=d|38=100|44=10|59=7"), "150=0|!59");
        assertHas(old.ask("AB", "11=e|555=1|600=C50"), "35=j|380=3");
        assertThat(venue.events)
                .filteredOn(event -> event.contains("tif=close"))
                .hasSize(2);
    }

    @Test
    void shouldKeepTheOldClOrdIdForAFillThatRacesACancel() {
        String id = valueIn(firm.ask("D", BUY + "11=b|38=100|44=10"), 37);
        gateway.heard = false;
        firm.call("F", "11=c|41=b");
        venue.script("order symbol=XYZ id=s firm=B side=sell qty=100 price=10.00");
        gateway.heard = true;
        venue.pass(1500);
        assertHave(firm.read(), "150=F|39=2|11=b|851=1", "35=9|11=c|41=b|39=2|102=0|434=1|37=" + id);
    }

    @Test
    void shouldTakeAChainThatIsSentWithoutWaiting() {
        firm.send("D", TestFirm.fields(BUY + "11=b|38=100|44=10"));
        firm.send("G", TestFirm.fields(BUY + "11=b2|41=b|38=200|44=9.99"));
        firm.send("D", TestFirm.fields(BUY + "11=b2|38=100|44=10"));
        assertHave(
                firm.call("F", "11=b3|41=b2"),
                "150=0",
                "150=5|44=9.99",
                "150=8|103=6",
                "150=4|39=4|11=b3|41=b2|151=0|38=200");
        assertHas(firm.ask("F", "11=b4|41=b"), "35=9|102=0|39=4");
        assertHas(firm.ask("G", "11=b5|41=never|38=1"), "35=9|102=1|37=NONE|434=2");
        assertHas(firm.ask("H", "11=never|55=XYZ|54=1"), "150=I|39=8|103=5");
        assertThat(firm.call("D", "97=Y|" + BUY + "11=b|38=100|44=10")).isEmpty();
    }

    @Test
    void shouldTellOfACancelThatWaitsForSharesThatAreAway() {
        venue.script("away symbol=XYZ venue=N ask=200@10.00");
        String first = valueIn(firm.ask("D", BUY + "11=b|38=100|44=10"), 37);
        String second = valueIn(firm.ask("D", BUY + "11=c|38=100|44=10"), 37);
        assertHas(firm.ask("G", "11=r|41=b|38=50"), "35=9|102=2|39=0");
        assertHas(firm.ask("F", "11=b2|41=b"), "150=6|39=6|11=b2|41=b");
        assertHas(firm.ask("F", "11=b3|41=b"), "35=9|11=b3|39=6");
        firm.ask("F", "11=c2|41=c");
        venue.script("route-report firm=A venue=N filled=40 id=" + first
                + "\nroute-report firm=A venue=N filled=100 id=" + second);
        assertHave(
                firm.read(),
                "150=F|11=b|30=N|851=3|14=40",
                "150=4|11=b2|41=b|14=40",
                "150=F|39=2|11=c",
                "35=9|11=c2|102=0");
    }

    @ParameterizedTest
    @CsvSource({"300, 150=4|39=4|11=c|41=b|14=300", "100, 150=4|39=4|11=c|41=b|14=100"})
    void shouldKeepTheSizeOfAnOrderThatIsCancelledWithSomeSharesAway(int filled, String end) {
        venue.script("away symbol=XYZ venue=N ask=300@10.00");
        String id = valueIn(firm.ask("D", BUY + "11=b|38=1000|44=10"), 37);
        assertHas(firm.ask("F", "11=c|41=b"), "150=6|39=6|11=c|38=1000|151=300");
        venue.script("route-report firm=A venue=N id=" + id + " filled=" + filled);
        assertHave(firm.read(), "150=F|39=6|11=b|38=1000", end + "|38=1000|151=0");
    }

    @Test
    void shouldShowTheFirstOrderInTheRejectOfItsDuplicate() {
        TestFirm copy = venue.dropCopy("copy", "A").on(gateway);
        String id = valueIn(firm.ask("D", BUY + "11=b|38=100|44=10"), 37);
        venue.script("order symbol=XYZ id=s firm=B side=sell qty=40 price=10.00");
        String expected = "150=8|103=6|11=b|39=1|38=100|14=40|151=60|37=" + id;
        assertHave(firm.call("D", BUY + "11=b|38=5|44=9"), "150=F", expected);
        assertHave(copy.read(), "150=0", "150=F", expected);
    }

    @ParameterizedTest
    @CsvSource({
        "40=1|59=7|44=0, 40=1|59=7|44=0.0",
        "40=2|44=9|59=6|126=20990101-00:00:00, 126=20990101-00:00:00.000",
        "40=2|44=9|59=6|432=20990101, 126=20990102-05:00:00",
        "40=2|44=9|388=0|389=0.02, 389=-0.020"
    })
    void shouldCompareTheTermsOfAReplaceByValue(String entered, String repeated) {
        assertHas(firm.ask("D", "55=XYZ|54=1|11=b|38=300|" + entered), "150=0");
        assertHas(firm.ask("G", "55=XYZ|54=1|11=c|41=b|38=200|" + repeated), "150=5|38=200");
    }

    @Test
    void shouldGiveNoExecIdTwiceAndNameTheFirmOnADropCopy() {
        TestFirm all = venue.dropCopy("all", "").on(gateway);
        TestFirm maker = venue.trader("mm", "MM", FixVersion.FIX_4_4).on(gateway);
        List<String> own = new ArrayList<>();
        for (int day = 0; day < 2; day++) {
            maker.ask(
                    "i",
                    "117=q|296=1|302=s|304=2|295=2|299=1|55=C50|132=1|133=2|134=5|135=5|299=2|55=C55|132=1|133=2|134=5|135=5");
            venue.script(
                    "order symbol=XYZ id=b1 firm=A side=buy qty=1 price=9.00\norder symbol=XYZ id=b1 firm=B side=buy qty=1 price=9.00");
            venue.script("phase name=closed\nphase name=core");
            maker.read().forEach(report -> own.add(valueIn(report, 17)));
        }
        List<String> copied = all.read();
        assertThat(own).hasSize(8).doesNotHaveDuplicates();
        assertThat(copied)
                .map(report -> valueIn(report, 17))
                .hasSize(16)
                .doesNotHaveDuplicates()
                .containsAll(own);
        assertHave(copied.subList(0, 2), "115=A|11=b1|37=b1", "115=B|11=b1|37=B:b1");
    }

    @Test
    void shouldRestateADecrementAndARepriceAndApplyTheSessionsDefault() {
        TestFirm extended = venue.trader("ext", "B", FixVersion.FIX_4_2);
        extended.logOn(gateway, "95=3|96=01D");
        extended.ask("D", BUY + "11=b|38=500|44=9");
        assertHave(
                extended.call("D", "55=XYZ|54=2|40=2|11=s|38=200|44=9|9303=R"),
                "150=0|9303=R",
                "150=D|378=5|11=b|38=300|151=300|58=self-trade STP-4",
                "150=4|11=s");
        venue.script("tape symbol=XYZ qty=100 price=9.00");
        assertHave(
                extended.call("D", "55=XYZ|54=5|114=N|40=2|11=t|38=100|44=8"),
                "150=0",
                "150=D|378=3|20004=9.01|44=8|151=100");
        assertHas(extended.ask("D", "55=C50|54=1|40=2|11=o|38=1|44=1|204=1"), "150=0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "55=NONE|54=1|40=2|38=100|44=10; 150=8|103=1",
                "55=XYZ|54=1|40=2|38=100.5|44=10; 150=8|103=0|58=invalid (tag 38 must be a whole number)",
                "55=XYZ|54=1|40=2|38=100|44=10.0000001; 150=8",
                "55=XYZ|54=1|40=2|38=100.00|44=10.00000000; 150=0",
                "55=XYZ|54=1|40=2|38=99999999999999999999|44=10; 150=8",
                "55=XYZ|54=1|40=2|38=100|44=10.001; 150=8|58=tick price GEN-1",
                "55=XYZ|54=1|40=2|38=100|44=10|18=G; 150=8",
                "55=XYZ|54=1|40=2|38=100|44=10|18=N M; 150=8",
                "55=XYZ|54=1|40=2|38=100|44=10|110=50; 150=8",
                "55=XYZ|54=1|40=2|38=100|44=10|59=6; 150=8",
                "55=XYZ|54=1|40=2|38=100|44=10|59=6|126=99991231-00:00:00; 150=0",
                "55=XYZ|54=1|40=2|38=100|44=10|100=BLOCK|111=10; 150=8",
                "55=XYZ|54=5|40=2|38=100|44=10|114=Y; 150=8|58=no-locate SHO-1",
                "55=XYZ|54=3|40=2|38=100|44=10; 150=8",
                "55=C50|54=1|40=2|38=1|44=1; 150=8|58=invalid capacity GEN-1",
                "55=XYZ|167=OPT|541=20990116|201=0|202=50|204=0|54=1|40=2|38=1|44=1; 150=8|103=1|55=XYZ",
                "55=XYZ|167=OPT|541=20990116|201=1|202=55.0|204=0|54=1|40=2|38=1|44=1; 150=0|55=XYZ|202=55.0",
                "55=XYZ|54=1|40=2|44=10; 35=3|371=38|373=1",
                "55=XYZ|54=1|40=2|38=100; 35=3|371=44|373=1",
                "55=XYZ|54=1|40=2|38=1e2|44=10; 35=3|371=38|373=6"
            })
    void shouldAnswerAnOrderOnce(String order, String answer) {
        assertHas(firm.ask("D", "11=x|" + order), answer);
    }

    @ParameterizedTest
    @CsvSource({"111, 10", "99, 9", "211, 1", "388, 0", "389, 1", "21003, MM", "20003, 3"})
    void shouldRefuseALitOrdersTermInAReplaceAndOnABlock(int tag, String value) {
        String term = "|" + tag + "=" + value;
        firm.ask("D", BUY + "11=b|38=100|44=10");

        assertHas(
                firm.ask("G", BUY + "11=c|41=b|38=100|44=10" + term),
                "35=9|58=invalid (tag " + tag + " cannot be changed)");
        assertHas(
                firm.ask("D", BUY + "11=d|38=10000|44=10|100=BLOCK" + term),
                "150=8|58=invalid (tag " + tag + " does not go with this order)");
    }

    @Test
    void shouldRefuseAReplaceThatChangesAnythingElse() {
        firm.ask("D", BUY + "11=b|38=100|44=10|111=10");
        assertHas(
                firm.ask("G", BUY + "11=c|41=b|38=100|44=10|111=20"),
                "35=9|102=2|58=invalid (tag 111 cannot be changed)");
        assertHas(firm.ask("G", "55=XYZ|54=2|11=d|41=b|38=100"), "35=9|102=2");
        assertHas(firm.ask("G", BUY + "11=e|41=b|38=50|59=0|111=10.0"), "150=5");
        assertHas(firm.ask("D", "115=B|" + BUY + "11=f|38=1|44=1"), "35=3|371=115|128=B");
    }

    @Test
    void shouldCancelInBulkForTheLoginOrTheFirm() {
        venue.script("order symbol=XYZ id=sdk firm=A side=buy qty=1 price=9.00");
        firm.ask("D", BUY + "11=b|38=100|44=9");
        firm.ask("D", "55=XYZ|54=2|40=2|11=s|38=100|44=11");
        assertHas(firm.ask("F", "11=m1|37=2|54=1|55=XYZ"), "150=4|11=b|!41");
        assertHas(firm.ask("F", "11=m2|37=5"), "35=9|41=NONE|102=2");
        assertHave(firm.call("q", "11=m3|530=7"), "150=4|11=s", "35=r|11=m3|531=7|533=2");
        assertHas(firm.ask("q", "11=m4|530=1|55=NONE"), "35=r|531=0|532=1");
        assertThat(firm.call("F", "11=m5|37=9")).isEmpty();
        assertHas(firm.ask("D", BUY + "11=late|38=100|44=9"), "150=8|103=3");
    }

    @Test
    void shouldReportBothSidesOfACross() {
        assertHave(
                firm.call(
                        "s", "548=x|549=1|550=0|552=2|54=5|11=sale|38=100|54=1|11=buy|38=100|55=XYZ|114=N|40=2|44=10"),
                "150=0|54=1|11=buy",
                "150=F|39=2|17=T1B|11=buy|548=x",
                "150=0|54=5|11=sale",
                "150=F|39=2|17=T1S|11=sale");
        assertHave(
                firm.call("s", "548=y|549=1|550=0|38=100|552=2|54=1|11=p|54=1|11=q|55=XYZ|44=10"),
                "150=8|11=p",
                "150=8|11=q");
    }

    @Test
    void shouldReportAComplexOrderByItsLegsAndThenInUnits() {
        venue.script(
                "order symbol=C50 id=s firm=B side=sell qty=6 price=2.00\norder symbol=C55 id=b firm=B side=buy qty=50 price=1.00");
        String legs = "555=2|600=XYZ|608=OC|611=20990116|612=50|623=2|624=1|600=C55|623=1|624=2|204=1|44=3|59=3|";
        assertHave(
                firm.call("AB", "11=x|" + legs + "38=2"),
                "150=0|442=3|54=1|55=XYZ|38=2",
                "150=F|442=2|55=XYZ|202=50|32=4|39=2",
                "150=F|442=2|55=C55|54=2|32=2",
                "150=F|442=3|39=2|14=2|6=3");
        assertHave(
                firm.call("AB", "11=y|" + legs + "38=2"),
                "150=0",
                "32=2|39=1",
                "32=1",
                "150=F|442=3|39=1|14=1|151=1|32=0",
                "150=4|442=3|14=1|38=2|151=0");
    }

    @Test
    void shouldAcknowledgeQuotesAndReportTheirFills() {
        TestFirm maker = venue.trader("mm", "MM", FixVersion.FIX_4_2).on(gateway);
        String entries = "296=1|302=set|311=XYZ|304=3|295=3|299=1|" + CALL
                + "132=1|133=2|134=5|135=5|299=2|55=NONE|132=1|134=5|299=3|55=C55|132=2|133=1|134=5|135=5";
        assertThat(maker.ask("i", "117=q1|" + entries))
                .contains("|35=b|", "|117=q1|297=0|296=1|302=set|295=2|299=2|368=1|299=3|368=7|");
        assertHas(firm.ask("i", "117=q|" + entries.replace("200=209901|205=16", "541=20990116")), "297=5|368=9");
        venue.script("order symbol=C50 id=b firm=B side=buy qty=2 price=2.00");
        assertHave(maker.read(), "37=MM.ask|11=q1|150=1|54=2|32=2|151=3|55=XYZ|202=50");
    }

    @Test
    void shouldCopyAFirmsOrdersFromEverySource() {
        venue.script("order symbol=XYZ id=before firm=A side=buy qty=100 price=9.00");
        TestFirm copy = venue.dropCopy("copy", "A").on(gateway);
        TestFirm fills = venue.dropCopy("fills", "").on(gateway);
        List<String> own = new ArrayList<>(firm.call("D", BUY + "11=b|38=100|44=10"));
        own.addAll(firm.call("D", BUY + "11=b|38=100|44=10"));
        own.addAll(firm.call("F", "11=c|41=none"));
        venue.script("order symbol=XYZ id=s firm=B side=sell qty=150 price=9.00");
        TontineClient sdk = venue.sdk(venue.addLogin("sdk", LoginRole.TRADER, "A"));
        sdk.send(new Commands().limit("XYZ", "sdk", Side.BUY, 1, 1_001_000));
        sdk.poll();
        venue.settle();
        own.addAll(firm.read());
        List<String> copied = copy.read();
        assertHave(
                copied,
                "50=a|11=b|150=0",
                "50=a|150=8",
                "50=a|35=9",
                "50=a|11=b|17=T1B",
                "11=before|37=before|14=50|151=50|!50",
                "11=sdk|150=8");
        assertThat(copied.subList(0, 4))
                .map(message -> valueIn(message, 17))
                .isEqualTo(own.stream().map(message -> valueIn(message, 17)).toList());
        assertHave(fills.read(), "17=T1B|11=b", "17=T1S|11=s", "17=T2B", "17=T2S");
        assertHas(copy.ask("D", BUY + "11=z|38=1|44=1"), "35=j|380=3");
    }
}
