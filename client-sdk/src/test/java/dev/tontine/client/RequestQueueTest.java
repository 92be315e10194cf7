package dev.tontine.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderDecoder;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.RequestsDecoder;
import dev.tontine.schema.session.RequestsEncoder;
import dev.tontine.schema.session.Unpacker;
import java.util.SplittableRandom;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

class RequestQueueTest {
    private static final UnsafeBuffer NOTE = new UnsafeBuffer(new byte[24]);

    private final RequestQueue queue = new RequestQueue(true);
    private final UnsafeBuffer message = new UnsafeBuffer(new byte[64 * 1024]);
    private final SplittableRandom random = new SplittableRandom(1);
    private long taken = 100;

    @Test
    void everyCommandArrivesUnderItsOwnNumberThroughLossesRewindsAndPartsOfRuns() {
        queue.startAfter(taken);
        for (int step = 0; step < 20_000; step++) {
            for (int i = random.nextInt(random.nextInt(20) == 0 ? 2_000 : 5); i > 0; i--) {
                UnsafeBuffer command = commandNumbered(queue.lastQueued() + 1);
                if (random.nextInt(3) == 0) {
                    queue.addPair(NOTE, NOTE.capacity(), command, command.capacity());
                } else {
                    queue.add(command, 0, command.capacity());
                }
            }
            switch (random.nextInt(6)) {
                case 0 -> queue.rewind();
                case 1 -> queue.takenUpTo(taken);
                case 2 -> send(0);
                case 3 -> send(random.nextInt(10));
                default -> send(Integer.MAX_VALUE);
            }
        }

        queue.rewind();
        while (queue.hasUnsent()) {
            send(Integer.MAX_VALUE);
        }
        assertThat(taken).isEqualTo(queue.lastQueued()).isGreaterThan(200_000);
    }

    /** Sends a message, of which the venue takes at most so many commands. */
    private void send(int most) {
        queue.writeBatch(new RequestsEncoder().wrapAndApplyHeader(message, 0, new MessageHeaderEncoder()), true);
        queue.batchSent();
        RequestsDecoder sent = new RequestsDecoder().wrapAndApplyHeader(message, 0, new MessageHeaderDecoder());
        int start = sent.limit() + RequestsDecoder.commandsHeaderLength();
        Unpacker commands = new Unpacker();
        commands.wrap(message, start, start + sent.commandsLength());
        long last = taken + most;
        for (long request = sent.firstRequest(); commands.next(); request++) {
            if (commands.length() == NOTE.capacity()) {
                assertThat(commands.next())
                        .as("a note's command is in its message")
                        .isTrue();
            }
            assertThat(commands.buffer().getLong(commands.offset(), Framing.ORDER))
                    .isEqualTo(request);
            taken += request == taken + 1 && request <= last ? 1 : 0;
        }
        assertThat(commands.isAtEnd()).isTrue();
    }

    private static UnsafeBuffer commandNumbered(long request) {
        UnsafeBuffer command = new UnsafeBuffer(new byte[request % 7 == 0 ? 61 : 56]);
        command.putLong(0, request, Framing.ORDER);
        return command;
    }
}
