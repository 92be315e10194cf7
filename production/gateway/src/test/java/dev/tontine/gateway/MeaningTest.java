package dev.tontine.gateway;

import static dev.tontine.gateway.TestFirm.assertHas;
import static dev.tontine.gateway.TestFirm.assertHave;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.wire.FixVersion;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A tag that changes what a request means is honoured or refused, and any other is ignored. */
class MeaningTest {
    private static final String BUY = "55=XYZ|54=1|40=2|38=100|44=10|";

    private TestVenue venue;
    private TestFirm firm;
    private TestFirm firm42;

    @BeforeEach
    void start(@TempDir Path dir) {
        venue = new TestVenue(dir);
        venue.script("""
                firm id=A market-maker=yes
                firm id=B
                instrument symbol=XYZ close=10.00
                instrument symbol=ABC close=10.00
                instrument symbol=C10 kind=option underlying=XYZ expiry=2099-01-16 put-or-call=call strike=10
                instrument symbol=P10 kind=option underlying=XYZ expiry=2099-01-16 put-or-call=put strike=10
                """);
        TestGateway gateway = venue.gateway();
        firm = venue.trader("a", "A", FixVersion.FIX_4_4).on(gateway);
        firm42 = venue.trader("ext", "A", FixVersion.FIX_4_2).on(gateway);
    }

    @ParameterizedTest
    @CsvSource({
        "461=OCXXXX|541=20990116|202=10, C10",
        "461=OPASPS|200=20990116|202=10, P10",
        "200=209901|205=16|201=0|202=10, P10",
        "167=OPT|461=OXXXXX|200=209901|541=20990116|201=1|202=10|231=100, C10",
        "167=CS|461=ESXXXX|460=5|231=1, XYZ"
    })
    void shouldEnterAnOrderInTheInstrumentThatItsTagsName(String tags, String symbol) {
        for (TestFirm each : List.of(firm, firm42)) {
            assertHas(each.ask("D", "11=x|204=1|" + BUY + tags), "150=0");
        }
        assertThat(accepted()).hasSize(2).allMatch(event -> event.contains("symbol=" + symbol));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "167=OPT",
                "167=OPT|541=20990116|201=1",
                "461=OCXXXX",
                "202=10",
                "201=1",
                "541=20990116",
                "206=A",
                "854=1",
                "167=FUT",
                "167=WAR",
                "461=FXXXXX",
                "461=DBXXXX",
                "460=3",
                "231=100",
                "711=1|311=XYZ",
                "167=CS|541=20990116|201=1|202=10",
                "461=OCXXXX|541=20990116|201=0|202=10",
                "461=OCXXXX|200=209902|541=20990116|202=10",
                "461=OCXXXX|541=20990116|202=10|231=10"
            })
    void shouldNotTakeTheStockForWhatDescribesSomethingElse(String tags) {
        firm.ask("D", "11=rests|" + BUY);
        for (TestFirm each : List.of(firm, firm42)) {
            assertHas(each.ask("D", "11=x|204=1|" + BUY + tags), "150=8");
            assertHas(each.ask("F", "11=all|37=0|20026=A|55=XYZ|" + tags), "35=9");
        }
        assertHas(firm.ask("q", "11=one|530=1|55=XYZ|" + tags), "35=r|531=0");
        assertHas(firm.ask("q", "11=every|530=7|" + tags), "35=r|531=0");
        assertThat(accepted()).hasSize(1);
        assertThat(venue.exchange.engine().liveOrders()).isOne();
    }

    @Test
    void shouldCancelInBulkOnlyTheSeriesThatItsTagsName() {
        firm.ask("D", "11=stock|" + BUY);
        firm.ask("D", "11=call|204=1|" + BUY.replace("XYZ", "C10"));
        assertHave(firm.call("q", "11=m|530=1|55=XYZ|461=OCXXXX|541=20990116|202=10"), "150=4|11=call", "533=1");
    }

    @ParameterizedTest
    @CsvSource({
        "388=0|389=5|842=2, 842",
        "18=R|211=2|836=2, 836",
        "18=R|835=1, 835",
        "18=R|840=1, 840",
        "168=20990101-00:00:00, 168",
        "386=1|336=AFTER-HOURS, 336",
        "336=PRE-OPEN, 336",
        "15=EUR, 15",
        "63=1, 63",
        "152=1000, 152",
        "210=10, 210",
        "423=1, 423",
        "847=1, 847",
        "232=1|233=LOT|234=x, 232",
        "1138=10, 1138",
        "100=XNYS, 100",
        "20003=3, 20003",
        "18=N|21001=Y, 21001",
        "21004=L, 21004",
        "78=1|79=a|80=100|842=2, 842",
        "100=BLOCK|9303=N, 9303",
        "100=BLOCK|432=20990101, 432"
    })
    void shouldRefuseAnOrderWithATagThatItCannotHonour(String tags, String tag) {
        for (TestFirm each : List.of(firm, firm42)) {
            assertThat(each.ask("D", "11=x|" + BUY + tags)).contains("|150=8|", "invalid (tag " + tag + " ");
        }
        assertThat(accepted()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "168=20990101-00:00:00",
                "336=PRE-OPEN",
                "15=EUR",
                "18=6",
                "110=1",
                "111=1",
                "7928=N",
                "126=20990101-00:00:00"
            })
    void shouldRefuseSuchATagInEveryOtherKindOfRequest(String tag) {
        String refused = "invalid (tag " + tag.replaceFirst("=.*", " ");
        for (TestFirm each : List.of(firm, firm42)) {
            each.ask("D", "11=rests|" + BUY);
            assertThat(each.ask("G", "11=g|41=rests|" + BUY + tag)).contains("|35=9|", refused);
            assertThat(each.ask("D", "11=d|" + BUY.replace("54=1", "54=8") + tag))
                    .contains(refused);
            assertThat(each.call("s", "548=s|549=1|550=0|552=2|54=1|11=b|38=1|54=2|11=s|38=1|55=XYZ|40=2|44=10|" + tag))
                    .hasSize(2)
                    .allMatch(report -> report.contains(refused));
            assertThat(each.ask("AB", "11=ab|38=1|44=1|204=1|555=2|600=C10|623=1|624=1|600=P10|623=1|624=1|" + tag))
                    .contains(refused);
            assertHas(
                    each.ask("i", "117=q|296=1|302=s|311=XYZ|304=1|295=1|299=e|55=C10|132=1|134=1|" + tag),
                    "35=b|297=5");
        }
        assertThat(accepted()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "22=M|48=ID77",
                "63=W2",
                "453=2|448=DESK|447=P|452=11|448=CLR|452=4|447=D|2376=24",
                "5001=2|5002=a|5002=b",
                "47=?|581=x",
                "15=USD|63=0|100=TONTINE|168=20200101-00:00:00|386=0"
            })
    void shouldIgnoreATagThatChangesNothing(String tags) {
        for (TestFirm each : List.of(firm, firm42)) {
            assertHas(each.ask("D", "11=x|" + tags + "|" + BUY), "150=0|151=100");
            assertHas(each.ask("F", "11=y|41=x|" + tags), "150=4");
        }
    }

    @ParameterizedTest
    @CsvSource({"126=20270630-23:59:60, 2027-07-01T00:00:00Z", "432=20270630, 2027-07-01T04:00:00Z"})
    void shouldExpireAnOrderAtALeapSecondOrAtTheEndOfADate(String tag, Instant expiry) {
        assertHas(firm.ask("D", "11=x|" + BUY + "59=6|" + tag), "150=0");
        venue.exchange.onTimer(expiry.toEpochMilli() * 1_000_000 - 1);
        assertThat(venue.exchange.engine().liveOrders()).isOne();
        venue.exchange.onTimer(expiry.toEpochMilli() * 1_000_000);
        assertThat(venue.exchange.engine().liveOrders()).isZero();
    }

    @Test
    void shouldRejectRawDataWhoseLengthIsUntrue() {
        assertHas(firm.ask("D", "11=x|" + BUY + "354=2000000000|355=a"), "35=3|371=354");
        assertHas(firm.ask("D", "11=x|" + BUY + "354=1|355=ab"), "35=3|371=354");
    }

    @Test
    void shouldTakeASeriesByItsOwnSymbolWithTagsThatFitIt() {
        assertHas(firm.ask("D", "11=a|204=1|167=OPT|" + BUY.replace("XYZ", "C10")), "150=0");
        assertHas(firm.ask("D", "11=b|204=1|461=OCXXXX|" + BUY.replace("XYZ", "C10")), "150=0|461=OCXXXX");
        assertHas(firm.ask("D", "11=c|204=1|461=OPXXXX|" + BUY.replace("XYZ", "C10")), "150=8|103=1");
    }

    @ParameterizedTest
    @CsvSource({
        "stock, 55=ABC, 35=9",
        "stock, 55=XYZ|54=2, 35=9",
        "stock, 55=XYZ|65=A, 35=9",
        "stock, 55=XYZ|167=OPT, 35=9",
        "call, 55=XYZ|202=11, 35=9",
        "call, 55=XYZ|201=0, 35=9",
        "call, 55=XYZ|200=209902, 35=9",
        "call, 55=P10, 35=9",
        "stock, 55=XYZ|54=1|167=CS, 35=8",
        "call, 55=XYZ|54=1, 35=8",
        "call, 55=C10, 35=8",
        "call, 55=XYZ|461=OCXXXX|200=209901|205=16|202=10.0, 35=8"
    })
    void shouldChangeAnOrderOnlyIfTheRequestDescribesIt(String order, String tags, String answer) {
        firm.ask("D", "11=stock|" + BUY);
        firm.ask("D", "11=call|204=1|167=OPT|541=20990116|201=1|202=10|" + BUY);
        assertHas(firm.ask("G", "11=g|38=50|41=" + order + "|" + tags), answer);
        assertHas(firm.ask("F", "11=f|41=" + order + "|" + tags), answer);
        assertThat(venue.exchange.engine().liveOrders()).isEqualTo(answer.equals("35=9") ? 2 : 1);
    }

    private List<String> accepted() {
        return venue.events.stream()
                .filter(event -> event.startsWith("accepted"))
                .toList();
    }
}
