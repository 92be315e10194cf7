package dev.tontine.schema;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

class VersionsTest {
    private static final int FIRST_ORDER_LENGTH = 8 + 104;
    private static final int SECOND_ORDER_LENGTH = 8 + 144;

    private final UnsafeBuffer bytes = new UnsafeBuffer(new byte[512]);
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();

    @Test
    void aProgramFromBeforeTheNewFieldsSendsTheOldBytesEvenFromAUsedBuffer() {
        Arrays.fill(bytes.byteArray(), (byte) 7);
        NewOrderEncoder order =
                new NewOrderEncoder().wrapAndApplyHeader(bytes, 0, header).qty(100);

        assertThat(Versions.narrow(bytes, 0, order.limit())).isEqualTo(FIRST_ORDER_LENGTH);
        assertThat(Versions.of(bytes, 0)).isZero();
        assertThat(decoded().qty()).isEqualTo(100);
        assertThat(decoded().stop()).isEqualTo(NewOrderDecoder.stopNullValue());
    }

    @Test
    void aNewTermKeepsTheNewVersion() {
        NewOrderEncoder order =
                new NewOrderEncoder().wrapAndApplyHeader(bytes, 0, header).postOnly(Flag.YES);

        assertThat(Versions.narrow(bytes, 0, order.limit())).isEqualTo(SECOND_ORDER_LENGTH);
        assertThat(Versions.of(bytes, 0)).isEqualTo(1);
        assertThat(decoded().postOnly()).isEqualTo(Flag.YES);
    }

    @Test
    void aGroupMovesWithTheEndOfItsBlockAndBack() {
        NewComplexOrderEncoder order = new NewComplexOrderEncoder().wrapAndApplyHeader(bytes, 0, header);
        order.legsCount(2)
                .next()
                .symbol("FIRST")
                .ratio(1)
                .next()
                .symbol("SECOND")
                .ratio(2);
        byte[] newest = Arrays.copyOf(bytes.byteArray(), order.limit());

        int length = Versions.narrow(bytes, 0, newest.length);

        assertThat(length).isEqualTo(newest.length - 8);
        assertThat(new NewComplexOrderDecoder()
                        .wrapAndApplyHeader(bytes, 0, new MessageHeaderDecoder())
                        .legs()
                        .next()
                        .next()
                        .symbol())
                .isEqualTo("SECOND");
        assertThat(Arrays.copyOf(bytes.byteArray(), Versions.widen(bytes, 0, length)))
                .isEqualTo(newest);
    }

    @Test
    void whatIsCutShortOrOfALaterVersionIsLeftAlone() {
        int length = new NewOrderEncoder().wrapAndApplyHeader(bytes, 0, header).limit();

        assertThat(Versions.narrow(bytes, 0, 3)).isEqualTo(3);
        assertThat(Versions.narrow(bytes, 0, length - 1)).isEqualTo(length - 1);
        header.version(Versions.NEWEST + 1);
        assertThat(Versions.narrow(bytes, 0, length)).isEqualTo(length);
        assertThat(Versions.of(bytes, 0)).isEqualTo(Versions.NEWEST + 1);
    }

    private NewOrderDecoder decoded() {
        return new NewOrderDecoder().wrapAndApplyHeader(bytes, 0, new MessageHeaderDecoder());
    }
}
