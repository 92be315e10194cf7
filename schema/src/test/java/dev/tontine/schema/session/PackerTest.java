package dev.tontine.schema.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackerTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String ONES = "11".repeat(8);
    private static final String ZEROS = "00".repeat(8);

    private final Packer packer = new Packer();
    private final Unpacker unpacker = new Unpacker();

    /** The log holds these bytes, so they never change. */
    @Test
    void shouldWriteOnlyTheBytesThatDifferFromTheLastRecordOfThatLength() {
        String changed = ONES + "1111ff11f0111111";

        assertThat(pack(List.of(ZEROS + ONES, "abcdef", ONES, ONES + ONES, changed, changed, "")))
                .isEqualTo(String.join(
                        "",
                        "020000c2" + "07" + ONES,
                        "03000000" + "abcdef",
                        "010000c1" + "07" + ONES,
                        "01000082" + "07" + ONES,
                        "02000082" + "12" + "ee00e1",
                        "00000082",
                        "00000000"));
    }

    @Test
    void shouldGiveBackRecordsOfAnyLengthFromRunsPutEndToEnd() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> all = new ArrayList<>();
        StringBuilder packed = new StringBuilder();
        for (int run = 0; run < 100; run++) {
            List<String> records = new ArrayList<>();
            for (int i = random.nextInt(100); i > 0; i--) {
                byte[] record = new byte[random.nextInt(5) == 0 ? random.nextInt(220) : 8 * random.nextInt(27)];
                for (int j = 0; j < record.length; j += 1 + random.nextInt(40)) {
                    record[j] = (byte) random.nextInt(-2, 3);
                }
                records.add(HEX.formatHex(record));
            }
            all.addAll(records);
            packed.append(pack(records));
        }

        assertThat(unpack(packed.toString())).isEqualTo(all);
        assertThat(unpacker.isAtEnd()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "010000", // half a head
                "02000000ab", // fewer bytes than its length
                "01000081", // no difference for a word that has one
                "0100008101ab", // fewer bytes than that difference has
                "000000c0", // no words
                "000000d9", // too many
                "0200008100ab", // a word beyond its last
                "00000082" // no earlier record to differ from
            })
    void shouldStopAtAMalformedRecord(String malformed) {
        assertThat(unpack("010000c107" + ONES + malformed)).containsExactly(ONES);
        assertThat(unpacker.isAtEnd()).isFalse();
    }

    @Test
    void shouldNotLetAMessageRepeatTheWordsOfAnother() {
        assertThat(unpack("010000c107" + ONES + "00000081")).containsExactly(ONES, ONES);

        assertThat(unpack("00000081")).isEmpty();
    }

    @Test
    void shouldReadAnyBytesWithoutThrowingOrPassingTheEnd() {
        SplittableRandom random = new SplittableRandom(1);
        byte[] sound = HEX.parseHex(pack(List.of(ZEROS + ONES, "abcdef", ONES, ONES + ONES, ONES + ZEROS)));
        for (int i = 0; i < 20_000; i++) {
            byte[] damaged = Arrays.copyOf(sound, 1 + random.nextInt(sound.length));
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            assertThat(unpack(HEX.formatHex(damaged))).hasSizeLessThanOrEqualTo(damaged.length / Packer.HEAD_LENGTH);
        }
    }

    private String pack(List<String> records) {
        ExpandableArrayBuffer packed = new ExpandableArrayBuffer();
        packer.startOver();
        int end = 0;
        for (String record : records) {
            int length = record.length() / 2;
            packed.checkLimit(end + Packer.roomFor(length));
            UnsafeBuffer room = new UnsafeBuffer(packed.byteArray(), 0, end + Packer.roomFor(length));
            end = packer.pack(new UnsafeBuffer(HEX.parseHex(record)), 0, length, room, end);
        }
        return HEX.formatHex(Arrays.copyOf(packed.byteArray(), end));
    }

    private List<String> unpack(String packed) {
        unpacker.wrap(new UnsafeBuffer(HEX.parseHex(packed)), 0, packed.length() / 2);
        List<String> records = new ArrayList<>();
        while (unpacker.next()) {
            byte[] record = new byte[unpacker.length()];
            unpacker.buffer().getBytes(unpacker.offset(), record);
            records.add(HEX.formatHex(record));
        }
        return records;
    }
}
