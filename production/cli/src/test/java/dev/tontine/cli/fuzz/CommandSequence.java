package dev.tontine.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.engine.EngineRestorer;
import dev.tontine.engine.MessageSink;
import dev.tontine.schema.Role;
import dev.tontine.schema.text.Name;
import dev.tontine.script.Script;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;

/** Any bytes as commands for an engine. Each has a byte that picks its sender and time, and a byte of length. */
final class CommandSequence {
    private static final MessageSink NOWHERE = (buffer, offset, length) -> {};
    private static final Actor[] ACTORS = {
        Actor.OPERATOR,
        new Actor(1, Role.TRADER, Name.of("A")),
        new Actor(2, Role.TRADER, Name.of("MM")),
        new Actor(3, Role.FEED, Name.EMPTY),
        new Actor(4, Role.ROUTER, Name.EMPTY),
        new Actor(5, Role.DROP_COPY, Name.of("A"))
    };
    private static final Script SET_UP = Script.of("""
            firm id=MM market-maker=yes
            instrument symbol=EQ close=10.00 dmm=MM
            instrument symbol=OPT kind=option lmm=MM
            quote firm=MM symbol=OPT bid=10@1.00 ask=10@1.10
            away symbol=EQ venue=V bid=100@9.90 ask=100@10.10
            order id=1 symbol=EQ side=buy qty=500 price=9.95 show=100
            """);

    private CommandSequence() {}

    /** A script's commands in this form, sent by the operator. */
    static byte[] of(Path file) {
        ByteArrayOutputStream sequence = new ByteArrayOutputStream();
        try (Script script = Script.read(file)) {
            script.forEachCommand((command, offset, length) -> {
                byte[] bytes = new byte[Math.min(length, 255)];
                command.getBytes(offset, bytes);
                sequence.write(0);
                sequence.write(bytes.length);
                sequence.writeBytes(bytes);
            });
        }
        return sequence.toByteArray();
    }

    /** No command throws, and an engine restored half way has the same state then and at the end. */
    static void check(byte[] input) {
        Engine engine = new Engine(NOWHERE);
        SET_UP.forEachCommand((command, offset, length) -> engine.apply(Actor.OPERATOR, 0, command, offset, length));
        Engine restored = null;
        long timeNs = 0;
        for (int at = 0; at + 2 <= input.length; ) {
            if (restored == null && at >= input.length / 2) {
                restored = restore(engine);
            }
            int choice = Byte.toUnsignedInt(input[at]);
            int end = Math.min(input.length, at + 2 + Byte.toUnsignedInt(input[at + 1]));
            UnsafeBuffer command = new UnsafeBuffer(Arrays.copyOfRange(input, at + 2, end));
            timeNs += (1L << (choice / ACTORS.length)) - 1;
            for (Engine each : restored == null ? new Engine[] {engine} : new Engine[] {engine, restored}) {
                each.apply(ACTORS[choice % ACTORS.length], timeNs, command, 0, command.capacity());
            }
            at = end;
        }
        Engine other = restore(restored == null ? engine : restored);
        assertThat(other.stateHash()).isEqualTo(engine.stateHash());
        assertThat(other.eventHash()).isEqualTo(engine.eventHash());
    }

    private static Engine restore(Engine engine) {
        EngineRestorer restorer = new EngineRestorer(NOWHERE);
        long hash = engine.snapshot(restorer);
        Engine restored = restorer.finish();
        assertThat(restored.stateHash()).isEqualTo(hash);
        return restored;
    }
}
