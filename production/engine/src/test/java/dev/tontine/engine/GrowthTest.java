package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

class GrowthTest {
    private static final int ORDERS = 100_000;

    private final Engine engine = new Engine((events, offset, length) -> {});

    /** A table that doubled would show as one large allocation, and as long a pause. */
    @Test
    void shouldGrowItsTablesInSmallSteps() {
        String script = IntStream.range(0, ORDERS)
                .mapToObj(id -> "order id=%d side=%s qty=1 price=10.00\n".formatted(id, id % 3 == 0 ? "sell" : "buy"))
                .collect(Collectors.joining("", "instrument symbol=X\n", ""));
        List<byte[]> commands = SeededDay.encode(script);
        // The first commands load classes.
        commands.subList(0, 100).forEach(this::apply);
        long max = commands.stream()
                .skip(100)
                .mapToLong(command -> Allocations.of(() -> apply(command)))
                .max()
                .orElseThrow();
        assertThat(engine.liveOrders()).isGreaterThan(ORDERS / 4);
        assertThat(max).isBetween(1L, 64 * 1024L);
    }

    @Test
    void shouldLeaveLittleForTheCollectorAfterASnapshot() {
        SeededDay.encode(IntStream.range(0, ORDERS)
                        .mapToObj(id -> "order id=" + id + " side=buy qty=1 price=10.00\n")
                        .collect(Collectors.joining("", "instrument symbol=X\n", "")))
                .forEach(this::apply);
        engine.stateHash();
        assertThat(Allocations.of(engine::stateHash)).isLessThan(ORDERS);
    }

    private void apply(byte[] command) {
        engine.apply(Actor.OPERATOR, 0, new UnsafeBuffer(command), 0, command.length);
    }
}
