package dev.tontine.gateway;

import static dev.tontine.gateway.TestFirm.assertHas;
import static dev.tontine.gateway.TestFirm.assertHave;
import static dev.tontine.gateway.TestFirm.valueIn;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.ledger.HeapBudget;
import dev.tontine.gateway.replica.Replica;
import dev.tontine.gateway.replica.SessionName;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.node.state.Limits;
import dev.tontine.schema.session.LoginRole;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a gateway keeps has a bound, and a restart replays little of it. */
class WholeDayTest {
    private static final String IOC = "55=XYZ|54=1|40=2|38=100|44=10|59=3|11=";
    private static final Limits SHORT_MEMORY = new Limits(100, 2048, 4, 200, 8, 1000);

    @TempDir
    Path dir;

    private TestVenue venue;
    private TestGateway gateway;
    private TestFirm firm;

    private void start(Limits limits, int rules, int ordersOnHeap) {
        venue = new TestVenue(dir, limits, rules, null);
        venue.budget = new HeapBudget(ordersOnHeap);
        venue.script("firm id=A\nfirm id=B\ninstrument symbol=XYZ close=10.00");
        gateway = venue.gateway();
        firm = venue.trader("a", "A", FixVersion.FIX_4_4).on(gateway);
    }

    @Test
    void shouldKeepOnlyLiveOrdersOnTheHeapAndStillKnowTheRest() {
        start(Limits.STANDARD, 3, 100);
        trade("done", 6000);
        assertThat(venue.budget.fullness()).isZero();
        IntStream.range(0, 300).forEach(i -> firm.send("D", TestFirm.fields(IOC.replace("59=3", "59=1") + "live" + i)));
        venue.settle();
        assertThat(firm.read()).hasSize(300).allMatch(report -> report.contains("|150=0|"));
        assertThat(venue.budget.fullness()).isOne();
        assertHas(firm.ask("D", IOC + "done0"), "150=8|103=6");
        assertHas(firm.ask("H", "11=done1"), "150=I|39=4");
        assertHas(firm.ask("G", "11=next|41=live299|38=50"), "150=5");
        venue.script("phase name=closed\nphase name=core");
        assertThat(firm.read()).hasSize(300).last().asString().contains("|11=next|", "|378=1|");
        assertHas(firm.ask("F", "11=done0|41=live299"), "150=4|38=50");
    }

    @Test
    void shouldKeepTwoDaysOfAFirmThatKeepsItsNumbers() throws IOException {
        start(Limits.STANDARD, 3, 100);
        long[] sizes = new long[5];
        int yesterday = 0;
        for (int day = 0; day < sizes.length; day++) {
            yesterday = Integer.parseInt(valueIn(trade(day + "-", 1000).get(0), 34));
            firm.logOut();
            venue.script("phase name=closed\nphase name=core");
            firm.logOn(gateway, "");
            try (Stream<Path> files = Files.walk(gateway.journals().directory())) {
                sizes[day] = files.mapToLong(file -> file.toFile().length()).sum();
            }
        }
        assertThat(sizes[4]).isLessThan(sizes[0] * 3 / 2);
        venue.pass(100);
        firm.logOn(gateway.failOver(), "");
        assertHave(firm.call("2", "7=1|16=" + yesterday), "35=4|34=1|36=" + yesterday, "43=Y|11=4-0");
    }

    @Test
    void shouldStartAgainFromALocalCheckpointAndNotFromOneThatIsDamaged() throws IOException {
        start(Limits.STANDARD, 3, 100);
        firm.ask("D", IOC.replace("59=3", "59=0") + "rests");
        trade("before", 2000);
        venue.pass(30_000);
        firm.read();
        trade("after", 10);
        gateway.alive = false;
        Journals journals = Journals.open(gateway.journals().directory());
        SessionName name = new SessionName("a", LoginRole.TRADER, "A");
        try (Replica restarted = new Replica(venue.storage(journals), name)) {
            assertThat(restarted.lastReport()).as("before any replay").isGreaterThan(6000);
        }
        for (boolean damaged : new boolean[] {false, true}) {
            if (damaged) {
                Files.write(
                        journals.directory().resolve(name.key()).resolve("checkpoint"),
                        new byte[] {1},
                        StandardOpenOption.APPEND);
            }
            TestGateway next = venue.gateway(journals.directory());
            firm.logOn(next, "");
            assertHas(firm.ask("D", IOC + "before7"), "150=8|103=6");
            assertHas(firm.ask("D", IOC + "after7"), "150=8|103=6");
            assertHas(firm.ask("H", "11=rests"), "39=0|151=100");
            assertHas(firm.ask("2", "7=3|16=3"), "43=Y|11=before0");
            next.alive = false;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void shouldGoOnAfterTheFirmHasTradedMuchByOtherMeans(int rules) {
        start(SHORT_MEMORY, rules, 100);
        TestFirm copy = venue.dropCopy("copy", "A").on(gateway);
        firm.ask("D", IOC.replace("59=3", "59=0") + "rests");
        copy.read();
        copy.logOut();
        firm.logOut();
        venue.script("order symbol=XYZ id=o firm=A side=buy qty=1 price=9.00 tif=ioc\n".repeat(300));
        assertThat(firm.logOn(gateway, "")).isEmpty();
        assertHas(firm.ask("F", "11=c|41=rests"), "34=5|150=4");
        assertThat(copy.logOn(gateway, "")).anyMatch(message -> message.contains("|35=B|"));
    }

    @Test
    void shouldKeepToTheFirstFormatWhileAPeerReadsNoOther() {
        venue = new TestVenue(dir);
        venue.script("instrument symbol=XYZ close=10.00");
        gateway = venue.gateway();
        gateway.peersFormat = Format.V1;
        firm = venue.trader("a", "A", FixVersion.FIX_4_4).on(gateway);
        firm.ask("D", IOC.replace("59=3", "59=0") + "b");
        assertHas(firm.ask("D", IOC + "b"), "150=8|39=8");
        gateway.peersFormat = Format.V2;
        assertHas(firm.ask("D", IOC + "b"), "150=8|39=0");
        TestGateway unsure = venue.gateway();
        unsure.peersFormat = Format.V1;
        firm.logOn(unsure, "");
        assertHas(firm.ask("D", IOC + "b"), "150=8|39=0");
    }

    @Test
    void shouldNotStartOnTheJournalOfALaterRelease() throws IOException {
        byte[] line = "91=1\u0001".getBytes(ISO_8859_1);
        CRC32C checksum = new CRC32C();
        checksum.update(line);
        ByteBuffer record = ByteBuffer.allocate(8 + line.length)
                .putInt(line.length)
                .putInt((int) checksum.getValue() ^ ~line.length)
                .put(line);
        Files.write(dir.resolve("a.0.0000000000000000001-00000000.journal"), record.array());
        assertThatThrownBy(() -> Journals.open(dir)).hasMessageContaining("it has format 9");
    }

    private List<String> trade(String prefix, int orders) {
        IntStream.range(0, orders).forEach(i -> firm.send("D", TestFirm.fields(IOC + prefix + i)));
        venue.settle();
        venue.pass(100);
        List<String> reports = firm.read();
        assertThat(reports).hasSize(2 * orders);
        return reports;
    }
}
