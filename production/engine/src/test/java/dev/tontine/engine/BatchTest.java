package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.script.EventPrinter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
    private final WatchedEngine inTurn = new WatchedEngine(SeededDay.setUp());
    private final WatchedEngine batched = new WatchedEngine(SeededDay.setUp());

    /** The larger book is one for which the engine looks ahead. */
    @ParameterizedTest
    @ValueSource(ints = {0, 60_000})
    void shouldGiveWhatOneCommandAtATimeDoes(int resting) {
        List<byte[]> commands = new ArrayList<>(SeededDay.encode("auto-declare state=off\nfirm id=R\n"
                + IntStream.range(0, resting)
                        .mapToObj(id -> "order firm=R symbol=X side=buy qty=1 price=5.00 tif=gtc id=" + id + "\n")
                        .collect(Collectors.joining())));
        SplittableRandom random = new SplittableRandom(1);
        for (byte[] command : SeededDay.commands(1, 100, 1_000)) {
            commands.add(random.nextInt(50) == 0 ? Arrays.copyOf(command, random.nextInt(130)) : command);
        }

        commands.forEach(inTurn::apply);
        for (int from = 0, to; from < commands.size(); from = to) {
            to = Math.min(commands.size(), from + random.nextInt(100));
            byte[] batch = batchOf(commands.subList(from, to));
            batched.engine.applyAll(Actor.OPERATOR, 0, batch, 0, batch.length);
        }

        assertThat(batched.engine.liveOrders()).isGreaterThanOrEqualTo(resting);
        assertThat(batched.engine.stateHash()).isEqualTo(inTurn.engine.stateHash());
        assertThat(batched.events.size()).isEqualTo(inTurn.events.size());
    }

    @Test
    void shouldAskTheFilterOnceForEachCommandAfterTheEventsOfTheOneBefore() {
        List<byte[]> commands = SeededDay.commands(2, 15, 500);
        List<Integer> eventsBefore = new ArrayList<>();
        for (int i = 0; i < commands.size(); i++) {
            eventsBefore.add(inTurn.events.size());
            if (i % 7 != 0) {
                inTurn.apply(commands.get(i));
            }
        }

        byte[] batch = batchOf(commands);
        List<Integer> seen = new ArrayList<>();
        batched.engine.applyAll(Actor.OPERATOR, 0, batch, 0, batch.length, (offset, length) -> {
            assertThat(Arrays.copyOfRange(batch, offset, offset + length)).isEqualTo(commands.get(seen.size()));
            seen.add(batched.events.size());
            return seen.size() % 7 != 1;
        });

        assertThat(seen).isEqualTo(eventsBefore);
        assertThat(batched.events).isEqualTo(inTurn.events);
    }

    @Test
    void shouldFirstMakeAPhaseChangeThatIsDue() {
        SeededDay.encode("schedule entries=closed@5").forEach(batched::apply);
        byte[] batch = batchOf(
                SeededDay.encode("auto-declare state=off\norder firm=A symbol=X id=1 side=buy qty=1 price=10 tif=gtc"));

        batched.engine.applyAll(Actor.OPERATOR, 5, batch, 0, batch.length);

        assertThat(EventPrinter.text(new UnsafeBuffer(batched.events.get(batched.events.size() - 1)), 0))
                .contains("reason=not-open");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 50})
    void shouldRefuseABatchThatEndsWithinACommand(int length) {
        byte[] batch = batchOf(SeededDay.encode("auto-declare state=off\ncancel firm=A id=1"));

        assertThatThrownBy(() -> batched.engine.applyAll(Actor.OPERATOR, 0, batch, 0, length))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage("The batch is cut short in the command at offset 0");
        assertThat(batched.events).isEmpty();
    }

    private static byte[] batchOf(List<byte[]> commands) {
        int length = commands.stream()
                .mapToInt(command -> Integer.BYTES + command.length)
                .sum();
        ByteBuffer batch = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        commands.forEach(command -> batch.putInt(command.length).put(command));
        return batch.array();
    }
}
