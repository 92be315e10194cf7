package dev.tontine.gateway.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class FramerTest {
    private final Envelope envelope = new Envelope(FixVersion.FIX_4_4, "A", "B");

    /** However the bytes are cut up, and whatever lies between that does not open a message. */
    @Test
    void shouldFindEveryWholeMessageAmongNoise() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> noise = List.of(
                "",
                "8",
                "8=FI",
                "8=FIX",
                "8=FIX.4.4\u00019=x",
                "8=FIX.4.4\u00019=\u0001",
                "10=000\u0001",
                "\u0000\u00ff");
        List<String> sent = new ArrayList<>();
        StringBuilder stream = new StringBuilder();
        for (int i = 1; i <= 2000; i++) {
            sent.add(envelope.encode("1", i, 0, new Fields().add(112, "8=FIX\u00ff".repeat(random.nextInt(3))))
                    .toString());
            stream.append(noise.get(random.nextInt(noise.size()))).append(sent.get(i - 1));
        }
        Framer framer = new Framer();
        ByteBuf in = Unpooled.buffer();
        List<String> found = new ArrayList<>();
        for (int at = 0; at < stream.length(); ) {
            int end = Math.min(stream.length(), at + 1 + random.nextInt(100));
            in.writeCharSequence(stream.subSequence(at, end), ISO_8859_1);
            at = end;
            for (Framer.Found next = framer.next(in, 1000);
                    next != Framer.Found.NOTHING_YET;
                    next = framer.next(in, 1000)) {
                found.addAll(
                        next == Framer.Found.MESSAGE ? List.of(framer.message().toString()) : List.of());
            }
        }
        assertThat(found).isEqualTo(sent);
    }

    @Test
    void shouldReadDecimalsExactlyOrNotAtAll() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 50_000; i++) {
            String text = random.ints(random.nextInt(16), 0, 16)
                    .mapToObj(at -> "0000123456789.-e".substring(at, at + 1))
                    .collect(Collectors.joining());
            boolean readable = text.matches("-?0*\\d{0,12}(\\.\\d{0,6}0*)?") && text.matches(".*\\d.*");
            long parsed = Decimals.parse(text);
            assertThat(parsed)
                    .as(text)
                    .isEqualTo(
                            readable ? new BigDecimal(text).movePointRight(6).longValueExact() : Decimals.UNREADABLE);
            assertThat(readable ? Decimals.parse(Decimals.format(parsed)) : parsed)
                    .isEqualTo(parsed);
        }
    }
}
