package dev.tontine.node.state;

import static dev.tontine.node.state.Records.bytesOf;
import static dev.tontine.node.state.Records.note;
import static dev.tontine.node.state.Records.notedRequest;
import static dev.tontine.node.state.Records.withCommand;
import static dev.tontine.schema.text.Prices.DOLLAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.client.VenueCommands;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.LoginStateEncoder;
import dev.tontine.schema.session.NoteEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoteTest {
    private static final String LISTINGS = """
            instrument symbol=XYZ
            instrument symbol=C50 kind=option underlying=XYZ expiry=2027-01-15 strike=50 put-or-call=call
            """;

    private static final Commands COMMANDS = new Commands();

    private TestVenue venue = open(3);

    @Test
    void aNoteAndItsCommandAreOneRequestAndTheNoteIsToldFirst() {
        venue.send("fix", withCommand("a"), buy("F2.1"), note("b"), buy("F2.2"), withCommand("c"), buy("F2.3"));

        venue.expect(
                "fix",
                "noted a from fix",
                "accepted id=F2.1",
                "noted b",
                "accepted id=F2.2",
                "noted c",
                "accepted id=F2.3");
        assertThat(venue.senders).containsExactly("fix 1 a", "fix 1", "fix 2 b", "fix 3", "fix 4 c", "fix 4");
    }

    @Test
    void aPairIsRepeatedOrPassedOverAsAWhole() {
        venue.sendFrom("fix", 2, withCommand("b"), buy("F2.2"), buy("F2.3"));
        venue.expect("fix");

        venue.sendFrom("fix", 1, withCommand("a"), buy("F2.1"));
        venue.restore(venue.snapshot());
        venue.sendFrom("fix", 1, withCommand("a"), buy("F2.1"), withCommand("b"), buy("F2.2"));

        venue.expect("fix", "noted a", "accepted id=F2.1", "noted b", "accepted id=F2.2");
        assertThat(venue.lastRequest("fix")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 9, 176, 1000, 4096})
    void pairsSurviveTheEndOfABatch(int noteLength) {
        List<byte[]> records = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            String text = String.valueOf(i % 10).repeat(noteLength);
            records.addAll(List.of(withCommand(text), buy("F2." + i)));
            expected.addAll(List.of("noted " + text + " from", "accepted id=F2." + i));
        }

        venue.send("fix", records.toArray(byte[][]::new));

        venue.expect("fix", expected.toArray(String[]::new));
        assertThat(venue.lastRequest("fix")).isEqualTo(200);
    }

    @Test
    void theNodeFillsInWhatDependsOnTheListing() {
        byte[] order = bytesOf(COMMANDS.limit("", "F2.1", Side.BUY, 1, DOLLAR).stp(SelfTradeMode.NEWEST));
        venue.send("fix", note("a", options -> options.hasCommand(true).stpIsDefault(true), 50 * DOLLAR), order);
        assertThat(venue.read("fix").get(1))
                .startsWith("accepted")
                .contains("symbol=C50")
                .doesNotContain("stp=newest");

        venue.send("fix", note("b", options -> options.hasCommand(true), 51 * DOLLAR), order);
        assertThat(venue.read("fix").get(1)).contains("unknown-symbol");

        order = bytesOf(COMMANDS.limit("C50", "F2.2", Side.BUY, 1, DOLLAR));
        venue.send("fix", note("c", options -> options.hasCommand(true).capacityUnstated(true)), order);
        assertThat(venue.read("fix").get(1)).contains("detail=capacity");
    }

    @Test
    void aSharedNoteGoesToTheFirmsDropCopiesThatSendNotes() {
        venue.logIn("copy", LoginRole.DROP_COPY, "A");
        venue.logIn("sdk-copy", LoginRole.DROP_COPY, "A");
        venue.send("copy", note("hello"));

        venue.send("fix", note("private"), note("shared", options -> options.shared(true)));

        venue.expect("copy", "noted hello", "noted shared from fix");
        venue.expect("sdk-copy");
    }

    @Test
    void aDisconnectCancelsThatLoginsEarlierOrdersOnce() {
        venue.logIn("sdk", LoginRole.TRADER, "A");
        venue.send("sdk", buy("theirs"));
        byte[][] records = {buy("F2.1"), note("gone", options -> options.disconnected(true)), buy("F2.2")};
        venue.forgetReports();

        venue.sendFrom("fix", 1, records);
        venue.sendFrom("fix", 1, records);

        venue.expect(
                "fix", "accepted", "noted gone", "cancelled id=F2.1 qty=100 leaves=0 reason=disconnect", "accepted");
        assertThat(venue.senders).endsWith("fix 2 gone", "(node) 0", "fix 3");
        assertThat(venue.exchange.engine().liveOrders()).isEqualTo(2);
    }

    @Test
    void onlyATraderMayDisconnect() {
        venue.send("ops", note("gone", options -> options.disconnected(true)));

        venue.expect("ops", "rejected");
    }

    static Stream<byte[]> unsoundNotes() {
        byte[] sound = withCommand("twelve bytes");
        return Stream.of(
                withCommand("x".repeat(4097)),
                Arrays.copyOf(sound, 9),
                Arrays.copyOf(sound, sound.length - 8),
                Arrays.copyOf(sound, sound.length + 8),
                changed(sound, 0, 8),
                changed(sound, Framing.HEADER_LENGTH + NoteEncoder.seriesCountEncodingOffset(), 255),
                changed(sound, Framing.HEADER_LENGTH + NoteEncoder.noteLengthEncodingOffset(), 17),
                note("gone", options -> options.hasCommand(true).disconnected(true)));
    }

    @ParameterizedTest
    @MethodSource("unsoundNotes")
    void anUnsoundNoteIsRejectedWithItsCommandAsOneRequest(byte[] unsound) {
        venue.send("fix", unsound, buy("lost"), buy("next"));

        venue.expect("fix", "rejected", "accepted id=next");
        assertThat(venue.lastRequest("fix")).isEqualTo(2);
    }

    @Test
    void aNoteThatLacksItsCommandIsRejectedAndDoesNotTakeTheNextMessages() {
        venue.send("fix", withCommand("a"));
        venue.send("fix", buy("next"));

        venue.expect("fix", "rejected", "accepted id=next");
        assertThat(venue.senders).containsExactly("fix 1", "fix 2");
    }

    @Test
    void aNoteIsNoCommand() {
        venue.send(
                "fix", withCommand("a"), notedRequest("b", buy("F2.1")), withCommand("c"), withCommand("d"), note("e"));

        venue.expect("fix", "noted a", "rejected", "noted c", "rejected", "noted e");
        assertThat(venue.lastRequest("fix")).isEqualTo(3);
    }

    @Test
    void aNotedRequestServesUntilTheLoginsFirstNoteAndNeverAfter() {
        venue.send("fix", notedRequest("old", buy("F2.1")), note("new"), notedRequest("old", buy("F2.2")));
        venue.expect("fix", "noted old", "accepted", "noted new", "rejected");

        venue.logIn("fix", LoginRole.TRADER, "A");
        venue.restore(venue.snapshot());
        venue.send("fix", notedRequest("old", buy("F2.2")));
        venue.expect("fix", "rejected");
    }

    @Test
    void underRules2EachRecordIsARequestUntilRules3AreActivated() {
        venue = open(2);
        venue.send("fix", withCommand("a"), buy("F2.1"));
        venue.expect("fix", "rejected", "accepted");
        assertThat(venue.lastRequest("fix")).isEqualTo(2);

        venue.exchange.onTimer(Exchange.agreementTimerId(3), venue.timeNs);
        venue.send("ops", note("early"), bytesOf(new VenueCommands().activateRules(3)), note("late"));
        venue.expect("ops", "rejected", "rules-activated", "noted late");
    }

    @Test
    void loweringTheRulesStopsOnlyLoginsThatHaveSentNoNote() {
        venue = new TestVenue(Limits.STANDARD);
        venue.logIn("ops", LoginRole.OPERATOR, "");
        venue.logIn("fix", LoginRole.TRADER, "A");
        venue.send("fix", note("a"));
        venue.script("ops", "rules version=1");
        venue.restore(venue.snapshot());
        venue.forgetReports();

        venue.send("fix", note("b"));
        venue.send("ops", note("c"));

        venue.expect("fix", "noted b");
        venue.expect("ops", "rejected");
    }

    @Test
    void anyBytesAreSafeAndARestoredNodeAgrees() {
        TestVenue twin = open(3);
        twin.restore(venue.snapshot());
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 3000; i++) {
            byte[] message = Records.requests(
                    venue.instanceOf("fix"), venue.lastRequest("fix") + random.nextInt(3), damaged(random));
            venue.deliver("fix", message);
            twin.deliver("fix", message);
            if (i % 300 == 0) {
                twin.restore(twin.snapshot());
            }
        }

        assertThat(venue.lastRequest("fix")).isGreaterThan(3000);
        assertThat(twin.snapshot()).containsExactlyElementsOf(venue.snapshot());
    }

    /** The sum is what release 0.2.0 gives. It is never to be computed again. */
    @Test
    void underRules2TheSameBytesGiveTheSnapshotThatTheyAlwaysHave() {
        venue = open(2);
        CRC32C sum = new CRC32C();
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 3000; i++) {
            venue.sendFrom("fix", venue.lastRequest("fix") + random.nextInt(3), damaged(random));
        }

        // The end marker's checksum takes in the instances.
        List<byte[]> parts = venue.snapshot();
        parts.subList(0, parts.size() - 1).forEach(part -> sum.update(withoutInstance(part)));
        assertThat(sum.getValue()).isEqualTo(3450371405L);
    }

    /** A client's instance is random. */
    private static byte[] withoutInstance(byte[] part) {
        UnsafeBuffer bytes = new UnsafeBuffer(part);
        if (Framing.holds(bytes, 0, part.length, LoginStateEncoder.TEMPLATE_ID, LoginStateEncoder.BLOCK_LENGTH)) {
            new LoginStateEncoder().wrap(bytes, Framing.HEADER_LENGTH).instance(0);
        }
        return part;
    }

    /** Some records of every kind, of which a few have a byte changed or are cut short. */
    private static byte[][] damaged(SplittableRandom random) {
        byte[][] records = new byte[1 + random.nextInt(8)][];
        for (int i = 0; i < records.length; i++) {
            byte[] order = buy("F2." + random.nextInt(1000));
            byte[] record = switch (random.nextInt(6)) {
                case 0 -> notedRequest("old", order, 50 * DOLLAR);
                case 1 ->
                    note(
                            "a",
                            options -> options.buffer().putByte(options.offset(), (byte) random.nextInt(256)),
                            50 * DOLLAR);
                case 2 -> withCommand("b".repeat(random.nextInt(300)));
                default -> order;
            };
            records[i] = switch (random.nextInt(6)) {
                case 0 -> changed(record, random.nextInt(Math.min(record.length, 64)), random.nextInt(256));
                case 1 -> Arrays.copyOf(record, random.nextInt(record.length));
                default -> record;
            };
        }
        return records;
    }

    private static byte[] changed(byte[] record, int at, int value) {
        byte[] copy = record.clone();
        copy[at] = (byte) value;
        return copy;
    }

    private static byte[] buy(String id) {
        return bytesOf(COMMANDS.limit("XYZ", id, Side.BUY, 100, 10 * DOLLAR));
    }

    private static TestVenue open(int rulesVersion) {
        TestVenue venue = new TestVenue(Limits.STANDARD, rulesVersion);
        venue.logIn("ops", LoginRole.OPERATOR, "");
        venue.logIn("fix", LoginRole.TRADER, "A");
        venue.script("ops", LISTINGS);
        venue.forgetReports();
        venue.senders.clear();
        return venue;
    }
}
