package dev.tontine.cli.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.store.Notes;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ErrorNotesTest {
    @Test
    void shouldShowProgressOnlyOnceARunHasGrownLong() {
        StringWriter err = new StringWriter();
        AtomicLong seconds = new AtomicLong();
        Notes notes =
                new ErrorNotes(new PrintWriter(err, true), () -> TimeUnit.SECONDS.toNanos(seconds.getAndIncrement()));

        LongStream.rangeClosed(1, 5).forEach(megabytes -> notes.progress(megabytes << 20, 5 << 20));

        assertThat(err.toString().lines())
                .containsExactly("tontine: read 2 of 5 MB (40%)", "tontine: read 4 of 5 MB (80%)");
    }
}
