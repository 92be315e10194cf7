package dev.tontine.gateway;

import static dev.tontine.gateway.TestFirm.assertHas;
import static dev.tontine.gateway.TestFirm.assertHave;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.connection.Counters;
import dev.tontine.gateway.connection.Policy;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.FixVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the gateway does about firms that misbehave. In each case a well-behaved firm is unaffected. */
class LimitsTest {
    private static final String PASSWORD = "554=" + TestVenue.SECRET;

    private final PrintStream err = System.err;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private TestVenue venue;
    private TestGateway gateway;
    private TestFirm good;
    private TestFirm bad;

    @BeforeEach
    void start(@TempDir Path dir) {
        System.setErr(new PrintStream(log, true, UTF_8));
        venue = new TestVenue(dir);
        venue.policy = new Policy(Policy.VENUE, 2, Policy.DEFAULT_RATE, Set.of(), Set.of(), Set.of());
        venue.script("instrument symbol=XYZ close=10.00");
        gateway = venue.gateway();
        good = venue.trader("good", "A", FixVersion.FIX_4_4).on(gateway);
        bad = venue.trader("bad", "B", FixVersion.FIX_4_2);
    }

    @AfterEach
    void theOtherFirmIsUnharmedAndNoPasswordIsLogged() throws IOException {
        System.setErr(err);
        good.read();
        assertHas(good.ask("D", "11=x|55=XYZ|54=1|40=2|38=1|44=1"), "150=0");
        assertThat(gateway.counters.get(Counters.Count.ERRORS)).isZero();
        assertThat(log.toString(UTF_8))
                .contains("good at")
                .doesNotContain(TestVenue.SECRET, "wrong-one", "passing over");
        for (Path journal : gateway.journalFiles()) {
            assertThat(Files.readString(journal, ISO_8859_1)).doesNotContain(TestVenue.SECRET);
        }
    }

    @Test
    void shouldChangeNothingForAWrongPasswordEvenWithAReset() {
        TestFirm impostor = new TestFirm(venue, "good", FixVersion.FIX_4_4);
        assertHave(impostor.tryLogOn(gateway, "141=Y|554=wrong-one"), "35=5|58=The Username or Password is wrong");
        assertHave(
                new TestFirm(venue, "nobody", FixVersion.FIX_4_4).tryLogOn(gateway, PASSWORD),
                "58=The Username or Password is wrong");
        assertHave(
                new TestFirm(venue, "operator", FixVersion.FIX_4_4).tryLogOn(gateway, PASSWORD),
                "58=Only a trader or a drop copy may use FIX");
        assertThat(new TestFirm(venue, TestVenue.SECRET, FixVersion.FIX_4_4).tryLogOn(gateway, "554=wrong-one"))
                .hasSize(1);
        assertThat(impostor.peer.channel.isOpen()).isFalse();
        assertHas(good.ask("1", "112=x"), "34=2");
    }

    @Test
    void shouldLockOutAGuesserForATime() {
        IntStream.range(0, 10).forEach(i -> bad.tryLogOn(gateway, "554=wrong-one"));
        bad.next = 1;
        assertThat(bad.tryLogOn(gateway, PASSWORD)).singleElement().asString().contains("Too many failed logons");
        venue.pass(10_000);
        bad.next = 1;
        bad.on(gateway);
    }

    @Test
    void shouldRefuseALogonThatIsBehindOrHasOptionsThatWeLack() {
        bad.on(gateway).logOut();
        bad.next = 1;
        assertHave(bad.tryLogOn(gateway, PASSWORD), "58=MsgSeqNum too low, expecting 3 but received 1");
        assertThat(bad.tryLogOn(gateway, "95=3|96=100|" + PASSWORD))
                .singleElement()
                .asString()
                .contains("RawData must be");
        assertHave(bad.tryLogOn(gateway, PASSWORD), "35=A|34=3");
    }

    @Test
    void shouldLimitSessionsAndConnectionsThatDoNotLogOn() {
        bad.on(gateway);
        assertThat(venue.trader("third", "C", FixVersion.FIX_4_4).tryLogOn(gateway, PASSWORD))
                .singleElement()
                .asString()
                .contains("no room");
        List<FirmConnection> silent = Stream.generate(() -> new FirmConnection(gateway.connections))
                .limit(300)
                .toList();
        assertThat(silent).filteredOn(peer -> peer.channel.isOpen()).hasSize(256);
        venue.pass(5000);
        assertThat(silent).noneMatch(peer -> peer.channel.isOpen());
        assertThat(log.toString(UTF_8).lines().count()).isLessThan(30);
    }

    @Test
    void shouldEndASessionAtAMessageThatIsTooLong() {
        bad.on(gateway).peer.write("8=FIX.4.2\u00019=131073\u0001");
        venue.pass(0);
        venue.pass(1000);
        assertHave(bad.read(), "35=5|58=A message may have 131,072 bytes");
        assertThat(bad.peer.channel.isOpen()).isFalse();
    }

    @Test
    void shouldReadNoFasterThanTheRateAndLoseNothing() {
        bad.on(gateway);
        IntStream.range(0, 1200).forEach(i -> bad.send("1", TestFirm.fields("112=" + i)));
        venue.pass(100);
        assertThat(bad.read()).hasSize(500);
        venue.pass(100);
        venue.pass(100);
        assertThat(bad.read()).hasSize(700);
    }

    @Test
    void shouldHoldOnlySoManyMessagesBehindAGap() {
        bad.on(gateway).next++;
        IntStream.range(0, 1500).forEach(i -> bad.send("1", TestFirm.fields("112=" + i)));
        IntStream.range(0, 4).forEach(i -> venue.pass(100));
        assertHave(bad.read(), "35=2|7=2|16=0");
        bad.resend(2, "4", "123=Y|36=3");
        venue.pass(100);
        assertThat(bad.read()).hasSize(1000);
        assertHas(bad.ask("0", ""), "35=2|7=1003");
    }

    @Test
    void shouldCutOffAFirmThatDoesNotReadAndKeepItsReports() {
        bad.on(gateway).peer.setReading(false);
        assertThat(bad.call("D", "11=x|55=XYZ|54=1|40=2|38=1|44=1")).isEmpty();
        venue.pass(9000);
        assertThat(bad.peer.channel.isOpen()).isTrue();
        venue.pass(1000);
        assertThat(bad.peer.channel.isOpen()).isFalse();
        bad.logOn(gateway, "");
        assertHas(bad.ask("2", "7=2|16=2"), "150=0|43=Y");
    }

    @Test
    void shouldCutOffAFirmThatHeapsUpResends() {
        bad.on(gateway).peer.setReading(false);
        IntStream.range(0, 17).forEach(i -> bad.call("2", "7=1|16=0"));
        assertThat(bad.peer.channel.isOpen()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".123", ".123456", ".123456789"})
    void shouldReadTimesToAnyPrecision(String decimals) {
        String time = FixTime.format(venue.clocks.nowMs).substring(0, 17) + decimals;
        bad.on(gateway).peer.write(Mutations.frame("FIX.4.2", "35=1|34=2|49=bad|52=" + time + "|56=TONTINE|112=x|"));
        venue.settle();
        assertHave(bad.read(), "35=0|112=x");
    }

    /** Mutated messages of every type, well framed or not. Whatever is said in answer is valid FIX. */
    @ParameterizedTest
    @EnumSource(FixVersion.class)
    void shouldSurviveMutatedMessages(FixVersion version) {
        SplittableRandom random = new SplittableRandom(Long.getLong("fuzz.seed", 1));
        TestFirm firm = venue.trader("fuzzer", "B", version);
        venue.script("firm id=B market-maker=yes\ninstrument symbol=C1 kind=option\ninstrument symbol=C2 kind=option");
        for (int round = 0; round < Integer.getInteger("fuzz.rounds", 150); round++) {
            firm.next = 1;
            firm.logOn(gateway, "141=Y");
            for (int i = 0; i < 20; i++) {
                firm.peer.write(Mutations.next(
                        random,
                        version.beginString,
                        "49=fuzzer|52=" + FixTime.format(venue.clocks.nowMs),
                        firm.next++));
                venue.settle();
                firm.read();
            }
            firm.peer.channel.close();
            venue.pass(10);
            good.call("0", "");
        }
        assertThat(venue.events)
                .anyMatch(event -> event.startsWith("trade"))
                .anyMatch(event -> event.startsWith("rejected"));
        venue.script("mass-cancel firm=B");
    }
}
