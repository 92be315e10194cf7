package dev.tontine.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.archive.query.Fills;
import dev.tontine.archive.query.ScriptExport;
import dev.tontine.archive.query.SettingChange;
import dev.tontine.archive.query.WhatIf;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.replay.Verification;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.client.Commands;
import dev.tontine.engine.Engine;
import dev.tontine.flows.Profile;
import dev.tontine.input.InputException;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import dev.tontine.script.ScriptLines;
import dev.tontine.script.Transcript;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class QueryTest {
    private static final String GUARANTEE = """
            firm id=LMM market-maker=yes
            instrument symbol=OPT kind=option lmm=LMM
            instrument symbol=XYZ
            order symbol=OPT id=c firm=C side=buy qty=10 price=1.00 capacity=customer
            order symbol=OPT id=f firm=F side=buy qty=100 price=1.00
            quote symbol=OPT firm=LMM bid=100@1.00
            amend symbol=OPT guarantee=current
            order symbol=OPT id=s firm=S side=sell qty=60 price=1.00
            """;

    @TempDir
    Path dir;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldExportAScriptThatGivesTheSameEvents(boolean expectations) throws IOException {
        SimulatedNode node = new SimulatedNode(dir);
        List<String> live = node.events();
        node.run(
                "instrument symbol=XYZ\nrisk firm=T max-orders-per-second=2\nschedule entries=late@2027-01-15T21:00:00Z");
        node.as("tom", LoginRole.TRADER, "T");
        Commands own = new Commands();
        for (String id : List.of("a", "b \"#=", "c")) {
            NewOrderEncoder order = own.limit("XYZ", id, Side.BUY, 100, Prices.DOLLAR);
            node.add(order.buffer(), 0, order.limit()).send();
        }
        node.run("auto-declare state=off\nhalt symbol=XYZ\nmass-cancel firm=T login=2\nraw hex=00ff");
        node.setClock(SimulatedNode.START_NS + TimeUnit.HOURS.toNanos(7));
        node.as("operator", LoginRole.OPERATOR, "")
                .trade(1, 2000)
                .snapshot()
                .trade(Profile.RULES_2, 2, 2000)
                .stop();
        ByteArrayOutputStream script = new ByteArrayOutputStream();

        ScriptExport.write(Replay.of(NodeArchive.open(dir)), expectations, script);

        Transcript run = Transcript.of(script.toString(UTF_8), new EngineTarget());
        assertThat(live).anyMatch(event -> event.contains("RSK-7")).anyMatch(event -> event.contains("not-allowed"));
        assertThat(run.events()).isEqualTo(live);
        assertThat(run.mismatches()).isEmpty();
        assertThat(script.toString(UTF_8).lines().filter(line -> line.startsWith("expect")))
                .hasSize(expectations ? run.checked().size() : 0);
    }

    @Test
    void shouldExportALogOfRules1ThatWasUpgraded() throws IOException {
        SimulatedNode node = new SimulatedNode(dir, 1);
        List<String> live = node.events();
        node.run("""
        instrument symbol=XYZ
        instrument symbol=C kind=option underlying=XYZ
        halt symbol=XYZ
        order symbol=C id=open side=buy qty=1 price=1.00 tif=ioc
        order symbol=XYZ id=early side=buy qty=1 type=market stop=10
        rules version=2
        """)
                .agreeOn(2)
                .run("rules version=2\norder symbol=C id=shut side=buy qty=1 price=1.00 tif=ioc")
                .stop();
        ByteArrayOutputStream script = new ByteArrayOutputStream();

        ScriptExport.write(Replay.of(NodeArchive.open(dir)), true, script);
        List<String> run =
                Transcript.of(script.toString(UTF_8), new EngineTarget()).events();

        assertThat(String.join("\n", live))
                .containsSubsequence(
                        "accepted id=open",
                        "unknown-message",
                        "rules-version",
                        "rules-activated version=2",
                        "rejected id=shut reason=not-open");
        assertThat(run.get(0)).startsWith("rules-activated version=1");
        assertThat(run.subList(1, run.size())).isEqualTo(live);
        assertThat(suppose(dir, "stp-reach=first", "").firstDifference()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2, 2", "2, 3", "3, 3"})
    void shouldExportSupposeAndVerifyALogOfLaterRules(int first, int last) throws IOException {
        SimulatedNode node = new SimulatedNode(dir, first);
        List<String> live = node.events();
        node.trade(Profile.RULES_2, 1, 500)
                .snapshot()
                .agreeOn(last)
                .run("rules version=" + last + "\ninstrument symbol=XYZ");
        node.as("tom", LoginRole.TRADER, "T")
                .run("auto-declare state=off\norder symbol=XYZ id=mine firm=T side=buy qty=1 price=1.00");
        // A Note that says that the login has disconnected.
        node.run("auto-declare state=off\nraw hex=08000e00030000001000000000000000")
                .snapshot()
                .stop();
        ByteArrayOutputStream script = new ByteArrayOutputStream();

        ScriptExport.write(Replay.of(NodeArchive.open(dir)), true, script);
        List<String> run =
                Transcript.of(script.toString(UTF_8), new EngineTarget()).events();

        assertThat(live).last().asString().contains(last == 3 ? "reason=disconnect" : "unknown-message");
        assertThat(run.subList(first < Engine.RULES_VERSION ? 1 : 0, run.size()))
                .isEqualTo(live);
        assertThat(suppose(dir, "stp-reach=first", "XYZ").firstDifference()).isEmpty();
        assertThat(Verification.faultsOf(List.of(dir))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"collar=5,10.50", "tick=half-penny,10.995"})
    void shouldSupposeASettingOfRules2InALogOfRules1(String setting, String price) {
        new SimulatedNode(dir, 1).run("""
        phase name=closed
        instrument symbol=XYZ close=10.00
        phase name=pre-open
        order id=b firm=A side=buy qty=100 price=12.00
        order id=half firm=C side=sell qty=100 price=10.995
        order id=s firm=B side=sell qty=50 price=10.50
        order id=t firm=B side=sell qty=50 price=11.00
        phase name=core
        """).stop();

        WhatIf whatIf = suppose(dir, setting, "");

        assertThat(whatIf.instrumentsChanged()).isEqualTo(1);
        assertThat(whatIf.firstDifference().orElseThrow().supposed().get(0)).contains("price=" + price);
    }

    @Test
    void shouldShowWhatTheLegacyGuaranteeWouldHaveGivenEachFirm() {
        WhatIf whatIf = suppose(SimulatedNode.of(dir, GUARANTEE), "guarantee=legacy", "");

        assertThat(whatIf.instrumentsChanged()).isEqualTo(1);
        assertThat(whatIf.firms()).containsExactly("C", "F", "LMM", "S");
        assertThat(whatIf.firms().stream()
                        .map(firm -> whatIf.actualFills().of(firm).bought()))
                .containsExactly(10L, 50L, 0L, 0L);
        assertThat(whatIf.firms().stream()
                        .map(firm -> whatIf.supposedFills().of(firm).bought()))
                .containsExactly(10L, 30L, 20L, 0L);
        WhatIf.Difference first = whatIf.firstDifference().orElseThrow();
        assertThat(first.command()).startsWith("order").contains("id=s");
        assertThat(first.actual().get(0)).contains("buy=f", "qty=50");
        assertThat(first.supposed().get(0)).contains("buy=LMM.bid", "qty=20");
    }

    @Test
    void shouldFindNoDifferenceUnderTheSameSettingOrInAnotherInstrument() {
        SimulatedNode.of(dir, GUARANTEE);

        assertThat(suppose(dir, "guarantee=current", "").firstDifference()).isEmpty();
        assertThat(suppose(dir, "guarantee=legacy", "XYZ").firstDifference()).isEmpty();
        assertThat(suppose(dir, "guarantee=legacy", "XYZ").instrumentsChanged()).isZero();
    }

    @Test
    void shouldMatchALogThatHadEachSettingFromTheStart() {
        List<String> commands = new ArrayList<>();
        Path flow = new SimulatedNode(dir.resolve("flow")).trade(1, 2500).stop();
        Replay.of(NodeArchive.open(flow)).run(new ReplayListener() {
            @Override
            public void onCommand(
                    dev.tontine.node.state.Sender from,
                    long request,
                    long timeNs,
                    DirectBuffer command,
                    int offset,
                    int length) {
                commands.add(ScriptLines.command(command, offset, length));
            }
        });

        // A bust names its trade by a number, which an edited log would give to another trade.
        commands.removeIf(line -> line.startsWith("bust"));
        Path node =
                SimulatedNode.of(dir.resolve("node"), ScriptLines.NO_AUTO_DECLARE + "\n" + String.join("\n", commands));

        for (String setting : List.of(
                "guarantee=off",
                "mm-stp=quote",
                "lmm=-",
                "tick=standard",
                "stp-reach=all",
                "dmm=-",
                "listed=away",
                "close=1000")) {
            String key = setting.split("=", 2)[0];
            boolean ofOptions = List.of("guarantee", "mm-stp", "lmm", "tick").contains(key);
            Predicate<String> hasSetting = line -> key.equals("close") || line.contains("kind=option") == ofOptions;
            String edited = commands.stream()
                    .map(line -> (line.startsWith("instrument") && hasSetting.test(line))
                                    || (line.startsWith("amend") && line.contains(" " + key + "="))
                            ? line.replaceFirst(" " + key + "=\\S+", "") + " " + setting
                            : line)
                    .collect(Collectors.joining("\n", ScriptLines.NO_AUTO_DECLARE + "\n", ""));
            Fills expected = suppose(SimulatedNode.of(dir.resolve(key), edited), setting, "")
                    .actualFills();

            WhatIf whatIf = suppose(node, setting, "");

            assertThat(whatIf.firstDifference()).as(setting).isPresent();
            assertThat(whatIf.firms())
                    .as(setting)
                    .isNotEmpty()
                    .allMatch(firm -> whatIf.supposedFills().of(firm).equals(expected.of(firm)));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "guarantee|not a setting",
                "garantee=off|did you mean 'guarantee'",
                "guarantee=legasy|did you mean 'legacy'",
                "close=0|no instrument can have"
            })
    void shouldRefuseASettingThatIsNone(String setting, String message) {
        assertThatThrownBy(() -> SettingChange.parse(setting))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static WhatIf suppose(Path node, String setting, String symbol) {
        WhatIf whatIf = new WhatIf(List.of(SettingChange.parse(setting)), Name.of(symbol));
        Replay.of(NodeArchive.open(node)).run(whatIf);
        return whatIf;
    }
}
