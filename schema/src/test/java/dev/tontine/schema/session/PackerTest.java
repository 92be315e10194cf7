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
    private static final String TWOS = "22".repeat(8);

    private final Packer packer = new Packer();
    private final Unpacker unpacker = new Unpacker();

    /** The log holds these bytes, so they never change. */
    @Test
    void shouldWriteOnlyTheWordsThatDifferFromTheLastRecordOfThatLength() {
        String packed = pack(List.of(ONES + ONES, "abcdef", TWOS, ONES + TWOS, ONES + TWOS, ""));

        assertThat(packed)
                .isEqualTo("03000082" + ONES + ONES + "03000000abcdef" + "01000081" + TWOS + "02000082" + TWOS
                        + "00000082" + "00000000");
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
                    record[j] = (byte) random.nextInt(3);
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
                "0100008111", // fewer bytes than its words
                "00000080", // no words
                "00000099", // too many
                "020000811111111111111111", // a word beyond its last
                "010000821111111111111111" // a word left out with no earlier record to take it from
            })
    void shouldStopAtAMalformedRecord(String malformed) {
        assertThat(unpack("01000081" + ONES + malformed)).containsExactly(ONES);
        assertThat(unpacker.isAtEnd()).isFalse();
    }

    @Test
    void shouldNotLetAMessageRepeatTheWordsOfAnother() {
        assertThat(unpack("01000081" + ONES + "00000081")).containsExactly(ONES, ONES);

        assertThat(unpack("00000081")).isEmpty();
    }

    private String pack(List<String> records) {
        ExpandableArrayBuffer packed = new ExpandableArrayBuffer();
        packer.startOver();
        int end = 0;
        for (String record : records) {
            end = packer.pack(new UnsafeBuffer(HEX.parseHex(record)), 0, record.length() / 2, packed, end);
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
