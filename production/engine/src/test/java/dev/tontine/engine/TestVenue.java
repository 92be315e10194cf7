package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.script.ImmediateTarget;
import dev.tontine.script.Sender;
import dev.tontine.script.Transcript;
import java.util.Arrays;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** An engine that runs scripts, and can be swapped for its own restored snapshot. */
final class TestVenue extends ImmediateTarget {
    private final boolean restoresAfterEachCommand;
    private Engine engine = new Engine(this::onEvents);

    TestVenue() {
        this(false);
    }

    TestVenue(boolean restoresAfterEachCommand) {
        this.restoresAfterEachCommand = restoresAfterEachCommand;
    }

    /** Runs a script on a venue that is restored after each command, and requires that its expectations hold. */
    static void check(String script) {
        Transcript transcript = Transcript.of(script, new TestVenue(true));
        assertThat(transcript.checked()).isNotEmpty();
        assertThat(transcript.mismatches()).isEmpty();
    }

    Engine engine() {
        return engine;
    }

    List<String> run(String script) {
        return Transcript.of(script, this).events();
    }

    byte[] snapshot() {
        return snapshotOf(engine);
    }

    static byte[] snapshotOf(Engine engine) {
        ExpandableArrayBuffer records = new ExpandableArrayBuffer();
        int[] end = {0};
        engine.snapshot((buffer, offset, length) -> {
            records.putBytes(end[0], buffer, offset, length);
            end[0] += length;
        });
        return Arrays.copyOf(records.byteArray(), end[0]);
    }

    void restore(byte[] snapshot) {
        EngineRestorer restorer = new EngineRestorer(this::onEvents);
        restorer.accept(new UnsafeBuffer(snapshot), 0, snapshot.length);
        engine = restorer.finish();
    }

    @Override
    protected void apply(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
        engine.apply(new Actor(sender.login(), sender.role(), sender.firm()), timeNs, command, offset, length);
    }

    @Override
    protected void runDue(long timeNs) {
        engine.advanceTo(timeNs);
    }

    @Override
    protected void onAnswered() {
        if (restoresAfterEachCommand) {
            byte[] snapshot = snapshot();
            restore(snapshot);
            assertThat(snapshot()).isEqualTo(snapshot);
        }
    }
}
