package dev.tontine.archive.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tontine.archive.TrackingListener;
import dev.tontine.archive.replay.Replay;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.node.state.Sender;
import dev.tontine.script.ScriptLines;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.agrona.DirectBuffer;

/** Writes a replay's commands, with their senders and times, as a script whose run gives the same events. */
public final class ScriptExport extends TrackingListener {
    private final Writer out;
    private final boolean expectations;
    private Actor actor = Actor.OPERATOR;
    private long clockNs;
    private boolean inTail;
    private boolean started;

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
        askForOlderRules();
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
        if (expectations) {
            ScriptLines.expectation(event, offset).ifPresent(this::line);
        }
    }

    // A script starts under the newest rules. Only at the first command is it known what the log started under.
    private void askForOlderRules() {
        if (!started && engine().rulesVersion() < Engine.RULES_VERSION) {
            line("rules version=" + engine().rulesVersion());
        }
        started = true;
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
