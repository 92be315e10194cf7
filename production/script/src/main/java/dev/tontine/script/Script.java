package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Spool;
import dev.tontine.input.TextFile;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import org.agrona.DirectBuffer;

/**
 * An order script or CSV file that has been read and compiled without error. It can be run any number of times. A large
 * script is kept in a temporary file until it is closed.
 */
public final class Script implements AutoCloseable {
    /** The longest command that an engine takes. */
    static final int MAX_COMMAND_BYTES = 32_768;

    private final String name;
    private final Spool steps = new Spool();
    private final ScriptCompiler.Summary summary;

    /** Takes commands. The bytes are valid only until the call returns. */
    @FunctionalInterface
    public interface CommandSink {
        /** Takes one command, with its header. */
        void accept(DirectBuffer command, int offset, int length);
    }

    private Script(TextFile file) {
        name = file.name();
        try (file) {
            summary = new ScriptCompiler(file, steps).compile();
        } catch (RuntimeException e) {
            steps.close();
            throw e;
        }
    }

    /** Reads a text, or throws an {@link InputException}. */
    public static Script of(String text) {
        return read(TextFile.of("script", new ByteArrayInputStream(TextBuffer.bytesOf(text))));
    }

    /** Reads a file, or throws an {@link InputException}. */
    public static Script read(Path file) {
        return read(TextFile.open(file));
    }

    /** Reads a file and closes it, or throws an {@link InputException}. */
    public static Script read(TextFile file) {
        return new Script(file);
    }

    /** The script's name, for messages. */
    public String name() {
        return name;
    }

    /** Remarks for the script's author, such as title lines that were skipped. */
    public List<String> notes() {
        return summary.notes();
    }

    /** How many commands the script has, not counting automatic declarations of firms. */
    public long commandCount() {
        return summary.commands();
    }

    /** Whether every command names its firm, and every firm is declared by a {@code firm} line before it is used. */
    public boolean isExplicitAboutFirms() {
        return firmUse().assumedLines() == 0 && firmUse().declaredAt().isEmpty();
    }

    FirmUse firmUse() {
        return summary.firmUse();
    }

    /** Whether the script has any {@code expect} line. */
    public boolean hasExpectations() {
        return summary.hasExpectations();
    }

    /** Throws an {@link InputException} if it has an {@code as} or {@code clock} line, which a cluster cannot obey. */
    public void requireNoDirectives() {
        InputException refusal = summary.firstDirective();
        if (refusal != null) {
            throw refusal;
        }
    }

    /** Passes each command to a sink in order, including the automatic declarations of firms. */
    public void forEachCommand(CommandSink sink) {
        steps.forEach((kind, line, bytes, offset, length) -> {
            Step step = Step.of(kind);
            if (step == Step.COMMAND || step == Step.COMMAND_OF_ASSUMED_FIRM || step == Step.DECLARATION) {
                sink.accept(bytes, offset, length);
            }
        });
    }

    void forEachStep(Spool.Visitor visitor) {
        steps.forEach(visitor);
    }

    @Override
    public void close() {
        steps.close();
    }
}
