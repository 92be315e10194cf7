package dev.tontine.schema;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import uk.co.real_logic.sbe.ir.Encoding;
import uk.co.real_logic.sbe.ir.IrDecoder;
import uk.co.real_logic.sbe.ir.Signal;
import uk.co.real_logic.sbe.ir.Token;

/** Checks the generated table of additions against SBE's own reading of the schema. */
class AdditionTest {
    @Test
    void theTableIsWhatTheSchemaSays() throws IOException {
        List<Addition> expected = new ArrayList<>();
        try (InputStream stream = Versions.class.getResourceAsStream("/protocol.sbeir");
                IrDecoder decoder = new IrDecoder(ByteBuffer.wrap(stream.readAllBytes()))) {
            decoder.decode().messages().forEach(message -> addTo(expected, message));
        }

        assertThat(Addition.ALL).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void eachVersionOfAMessageGetsItsOwnAddition() {
        List<Addition> all = Addition.combine(
                List.of(Addition.ofMessage(7, 1)),
                List.of(
                        new Addition.Field(7, 32, 2, 8, 4, -1),
                        new Addition.Field(7, 32, 2, 12, 1, 0),
                        new Addition.Field(7, 32, 3, 16, 8, Long.MIN_VALUE)));

        assertThat(all)
                .extracting(added -> added.version() + ": " + added.from() + "-" + added.to())
                .containsExactly("1: 0-0", "2: 8-16", "3: 16-32");
        assertThat(all.get(1).absent().getLong(0, ByteOrder.LITTLE_ENDIAN)).isEqualTo(0xFFFF_FFFFL);
        assertThat(all.get(2).absent().getLong(0, ByteOrder.LITTLE_ENDIAN)).isEqualTo(Long.MIN_VALUE);
    }

    private static void addTo(List<Addition> additions, List<Token> message) {
        Token head = message.get(0);
        if (head.version() > 0) {
            additions.add(new Addition(head.id(), head.version(), 0, new UnsafeBuffer(new byte[0])));
        }
        UnsafeBuffer block = new UnsafeBuffer(new byte[head.encodedLength()]);
        NavigableMap<Integer, Integer> startByVersion = new TreeMap<>();
        for (int i = 0; i < message.size(); i++) {
            Token field = message.get(i);
            if (field.signal() == Signal.BEGIN_FIELD && field.version() > head.version()) {
                startByVersion.putIfAbsent(field.version(), field.offset());
                writeAbsent(block, field, message.get(i + 1));
            }
        }
        int to = block.capacity();
        for (int version : startByVersion.descendingKeySet()) {
            int from = startByVersion.get(version);
            additions.add(new Addition(head.id(), version, from, new UnsafeBuffer(block, from, to - from)));
            to = from;
        }
    }

    /** A field that is not optional is absent at its first value, which is zero. */
    private static void writeAbsent(UnsafeBuffer block, Token field, Token type) {
        if (field.isOptionalEncoding() || type.encoding().presence() == Encoding.Presence.OPTIONAL) {
            byte[] none = ByteBuffer.allocate(Long.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putLong(type.encoding().applicableNullValue().longValue())
                    .array();
            block.putBytes(field.offset(), none, 0, type.encodedLength());
        }
    }
}
