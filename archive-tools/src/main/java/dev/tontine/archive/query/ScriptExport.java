package dev.tontine.archive.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.engine.Actor;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.NoticeDecoder;
import dev.tontine.schema.PresentedDecoder;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.RestingDecoder;
import dev.tontine.schema.RestrictionDecoder;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.ScriptLines;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import org.agrona.DirectBuffer;

/** Writes a replay's commands, with their senders and times, as a script whose run gives the same events. */
public final class ScriptExport implements ReplayListener {
    /** The events that a script's expectations list. */
    private static final Set<Integer> CHECKED = Set.of(
            TradeDecoder.TEMPLATE_ID,
            CancelledDecoder.TEMPLATE_ID,
            RejectedDecoder.TEMPLATE_ID,
            RoutedDecoder.TEMPLATE_ID,
            AwayFillDecoder.TEMPLATE_ID,
            PresentedDecoder.TEMPLATE_ID,
            RestrictionDecoder.TEMPLATE_ID,
            NoticeDecoder.TEMPLATE_ID,
            BustedDecoder.TEMPLATE_ID,
            RestingDecoder.TEMPLATE_ID);

    private final Writer out;
    private final boolean expectations;
    private Actor actor = Actor.OPERATOR;
    private long clockNs;
    private boolean inTail;

    private ScriptExport(Writer out, boolean expectations) {
        this.out = out;
        this.expectations = expectations;
    }

    /**
     * Writes a script to a stream, which stays open.
     *
     * @param replay one from the venue's first event
     * @param expectations whether each command is followed by the events that it caused, as {@code expect} lines
     */
    public static Replay.Outcome write(Replay replay, boolean expectations, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
        ScriptExport export = new ScriptExport(out, expectations);
        try {
            export.line("# The commands of a Tontine log, with who sent them and when.");
            export.line(ScriptLines.NO_AUTO_DECLARE);
            return replay.run(export);
        } finally {
            out.flush();
        }
    }

    @Override
    public void onEntry(long position, long timeNs, boolean confirmed) {
        if (!confirmed && !inTail) {
            inTail = true;
            line("# Unconfirmed: the rest, from position " + position + ", is not known to be committed.");
        }
    }

    @Override
    public void onScheduleDue(long timeNs) {
        setClock(timeNs);
    }

    @Override
    public void onCommand(Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {
        if (timeNs != clockNs) {
            setClock(timeNs);
        }
        if (!sender.actor().equals(actor)) {
            actor = sender.actor();
            line(ScriptLines.as(new dev.tontine.script.Sender(actor.login(), actor.role(), actor.firm())) + "  # "
                    + sender.login());
        }
        line(ScriptLines.command(command, offset, length));
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        if (expectations && CHECKED.contains(Framing.templateId(event, offset))) {
            line("expect " + EventPrinter.text(event, offset));
        }
    }

    private void setClock(long timeNs) {
        clockNs = timeNs;
        line(ScriptLines.clock(timeNs));
    }

    private void line(String text) {
        try {
            out.append(text).append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
