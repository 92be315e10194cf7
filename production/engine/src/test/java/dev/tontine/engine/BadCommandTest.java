package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.snapshot.EndRecordDecoder;
import dev.tontine.schema.snapshot.TimeRecordDecoder;
import dev.tontine.schema.snapshot.VenueRecordDecoder;
import dev.tontine.script.Script;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadCommandTest {
    private static final String SET_UP = """
            instrument symbol=XYZ close=10.00 dmm=A
            instrument symbol=C1 kind=option
            instrument symbol=C2 kind=option
            firm id=A market-maker=yes
            order id=live symbol=XYZ side=buy qty=100 price=9.00
            """;

    private final TestVenue venue = new TestVenue();

    static List<String> commands() {
        return List.of(
                "order id=1 symbol=XYZ side=sell qty=100 price=9.00",
                "cancel id=live",
                "replace id=live qty=50",
                "block id=1 symbol=XYZ side=buy qty=100 price=9.00",
                "quote firm=A symbol=C1 bid=1@1.00",
                "complex id=1 legs=buy:1:C1,sell:1:C2 qty=1 price=1.00",
                "halt symbol=XYZ");
    }

    @BeforeEach
    void setUp() {
        venue.run(SET_UP);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void shouldRejectEveryLengthButTheRightOne(String line) {
        byte[] command = bytesOf(line);
        for (int length = 1; length < command.length; length++) {
            assertRejected(Arrays.copyOf(command, length), "truncated");
        }
        assertRejected(Arrays.copyOf(command, command.length + 1), "oversized");
        assertRejected(Arrays.copyOf(command, Engine.MAX_COMMAND_LENGTH + 1), "oversized");
        assertThat(send(command)).noneMatch(event -> event.startsWith("rejected"));
    }

    @ParameterizedTest
    @CsvSource({"2, 99", "2, 101", "3, 1", "4, 2", "6, " + (Versions.NEWEST + 1)})
    void shouldRejectAnUnknownMessageSchemaOrVersion(int headerByte, byte value) {
        byte[] command = bytesOf("cancel id=live");
        command[headerByte] = value;
        assertRejected(command, "unknown-message");
    }

    @ParameterizedTest
    @CsvSource({"0, side", "1, type", "2, tif", "3, stp", "4, iso", "5, locate", "6, ssr", "7, capacity"})
    void shouldNameATermThatIsOutOfRange(int index, String field) {
        for (int value : new int[] {7, 11, 127, 128, 255}) {
            byte[] command = bytesOf("order id=1 symbol=XYZ side=sell qty=100 price=9.00");
            command[8 + NewOrderDecoder.sideEncodingOffset() + index] = (byte) value;
            assertRejected(command, field);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 8, 15, 16, 19})
    void shouldRejectAnIdWithAHoleOrAnUnprintableCharacter(int index) {
        for (int value : new int[] {0, 10, 31, 127, 128, 255}) {
            byte[] command = bytesOf("order id=12345678901234567890 symbol=XYZ side=sell qty=100 price=9.00");
            command[8 + NewOrderDecoder.idEncodingOffset() + index] = (byte) value;
            if (index < 19 || value != 0) {
                assertRejected(command, "id");
            }
        }
    }

    @Test
    void shouldRejectAnIdThatNamesTheFirmsQuoteOrCommitment() {
        assertThat(venue.run("""
                        order id=A.bid symbol=C1 side=buy qty=1 price=1.00
                        block id=A.ccs symbol=XYZ side=buy qty=100 price=1.00
                        """))
                .filteredOn(event -> event.contains("detail=id"))
                .hasSize(2);
    }

    @Test
    void shouldAcceptOrNameARejectionForEveryTypeAndTimeInForce() {
        for (String symbol : List.of("XYZ", "C1")) {
            for (String type : List.of("limit", "market", "pnp", "pnp-blind", "pnp-light", "pl", "mpl")) {
                for (String tif : List.of("day", "gtc", "ioc", "fok", "open", "close")) {
                    String price = type.equals("market") ? "" : " price=9.00";
                    List<String> events = send(bytesOf("order id=%s-%s symbol=%s side=sell qty=1 type=%s tif=%s%s"
                            .formatted(type + symbol, tif, symbol, type, tif, price)));
                    assertThat(events.get(0))
                            .matches("accepted .*|rejected .*(reason=no-market|reason=invalid .*detail=(tif|kind)).*");
                }
            }
        }
    }

    @Test
    void shouldReadACommandThatIsOffTheHeap() {
        byte[] command = bytesOf("cancel id=live");
        EngineRestorer restorer = new EngineRestorer((buffer, offset, length) -> {});
        venue.engine().snapshot(restorer);
        Engine engine = restorer.finish();
        assertThat(engine.liveOrders()).isOne();
        UnsafeBuffer offHeap = new UnsafeBuffer(ByteBuffer.allocateDirect(256));
        offHeap.putBytes(16, command);
        engine.apply(Actor.OPERATOR, 0, offHeap, 16, command.length);
        assertThat(engine.liveOrders()).isZero();
    }

    private void assertRejected(byte[] command, String detail) {
        byte[] before = stateWithoutEventHash();
        assertThat(send(command)).singleElement().asString().contains("reason=invalid", " detail=" + detail + " ");
        assertThat(stateWithoutEventHash()).isEqualTo(before);
    }

    private byte[] stateWithoutEventHash() {
        byte[] snapshot = venue.snapshot();
        // The last two records, the time's and the end's, are sealed with that hash.
        int sealed = 8 + TimeRecordDecoder.BLOCK_LENGTH + 8 + EndRecordDecoder.BLOCK_LENGTH;
        return Arrays.copyOfRange(
                snapshot, 8 + VenueRecordDecoder.lastSequenceEncodingOffset(), snapshot.length - sealed);
    }

    private List<String> send(byte[] command) {
        return venue.run("raw hex=" + HexFormat.of().formatHex(command));
    }

    private static byte[] bytesOf(String line) {
        List<byte[]> commands = new ArrayList<>();
        try (Script script = Script.of(line)) {
            script.forEachCommand((buffer, offset, length) -> {
                commands.add(new byte[length]);
                buffer.getBytes(offset, commands.get(commands.size() - 1));
            });
        }
        return commands.get(commands.size() - 1);
    }
}
