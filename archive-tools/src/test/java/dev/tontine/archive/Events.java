package dev.tontine.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.script.EventPrinter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.agrona.DirectBuffer;

/** A replay's events, as tests compare them. */
final class Events {
    private Events() {}

    static String hex(DirectBuffer event, int offset, int length) {
        byte[] bytes = new byte[length];
        event.getBytes(offset, bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** Each event as text. */
    static List<String> of(Replay replay) {
        List<String> events = new ArrayList<>();
        Replay.Outcome outcome = replay.run(into(events));
        assertThat(outcome.difference()).isEmpty();
        return events;
    }

    static List<String> of(Path node) {
        return of(Replay.of(NodeArchive.open(node)));
    }

    static ReplayListener into(List<String> events) {
        return new ReplayListener() {
            @Override
            public void onEvent(DirectBuffer event, int offset, int length) {
                events.add(EventPrinter.text(event, offset));
            }
        };
    }
}
