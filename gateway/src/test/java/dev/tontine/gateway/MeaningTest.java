package dev.tontine.gateway;

import static dev.tontine.gateway.Firm.assertHas;
import static dev.tontine.gateway.Firm.assertHave;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.wire.FixVersion;
import java.nio.file.Path;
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

    private Rig rig;
    private Firm firm;
    private Firm firm42;

    @BeforeEach
    void start(@TempDir Path dir) {
        rig = new Rig(dir);
        rig.script("""
                firm id=A market-maker=yes
                firm id=B
                instrument symbol=XYZ close=10.00
                instrument symbol=ABC close=10.00
                instrument symbol=C10 kind=option underlying=XYZ expiry=2099-01-16 put-or-call=call strike=10
                instrument symbol=P10 kind=option underlying=XYZ expiry=2099-01-16 put-or-call=put strike=10
                """);
        RiggedGateway gateway = rig.gateway();
        firm = rig.trader("a", "A", FixVersion.FIX_4_4).on(gateway);
        firm42 = rig.trader("ext", "A", FixVersion.FIX_4_2).on(gateway);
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
        for (Firm each : List.of(firm, firm42)) {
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
        for (Firm each : List.of(firm, firm42)) {
            assertHas(each.ask("D", "11=x|204=1|" + BUY + tags), "150=8");
            assertHas(each.ask("F", "11=all|37=0|20026=A|55=XYZ|" + tags), "35=9");
        }
        assertHas(firm.ask("q", "11=one|530=1|55=XYZ|" + tags), "35=r|531=0");
        assertHas(firm.ask("q", "11=every|530=7|" + tags), "35=r|531=0");
        assertThat(accepted()).hasSize(1);
        assertThat(rig.exchange.engine().liveOrders()).isOne();
    }

    @Test
    void shouldCancelInBulkOnlyTheSeriesThatItsTagsName() {
        firm.ask("D", "11=stock|" + BUY);
        firm.ask("D", "11=call|204=1|" + BUY.replace("XYZ", "C10"));
        assertHave(firm.call("q", "11=m|530=1|55=XYZ|461=OCXXXX|541=20990116|202=10"), "150=4|11=call", "533=1");
    }

    private List<String> accepted() {
        return rig.events.stream().filter(event -> event.startsWith("accepted")).toList();
    }
}
