package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.TextFile;
import dev.tontine.script.Spool.Step;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * An order script or CSV file that has been read and compiled without error. It can be run any number of times. A large
 * script is kept in a temporary file until it is closed.
 */
public final class Script implements AutoCloseable {
    /** The longest command that an engine takes. */
    static final int MAX_COMMAND_BYTES = 32_768;

    private final String name;
    private final Spool steps;
    private final boolean hasExpectations;
    private final List<String> notes;
    private final @Nullable InputException firstDirective;
    private final FirmUse firmUse;

    /** Takes commands. The bytes are valid only until the call returns. */
    @FunctionalInterface
    public interface CommandSink {
        /** Takes one command, with its header. */
        void accept(DirectBuffer command, int offset, int length);
    }

    Script(
            String name,
            Spool steps,
            boolean hasExpectations,
            List<String> notes,
            @Nullable InputException firstDirective,
            FirmUse firmUse) {
        this.firmUse = firmUse;
        this.name = name;
        this.steps = steps;
        this.hasExpectations = hasExpectations;
        this.notes = notes;
        this.firstDirective = firstDirective;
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
        Spool spool = new Spool();
        try (file) {
            return new ScriptCompiler(file, spool).compile();
        } catch (RuntimeException e) {
            spool.close();
            throw e;
        }
    }

    /** The script's name, for messages. */
    public String name() {
        return name;
    }

    /** Remarks for the script's author, such as title lines that were skipped. */
    public List<String> notes() {
        return notes;
    }

    /** How many commands the script has, not counting automatic declarations of firms. */
    public long commandCount() {
        return steps.count(Step.COMMAND) + steps.count(Step.COMMAND_OF_ASSUMED_FIRM);
    }

    /** Whether every command names its firm, and every firm is declared by a {@code firm} line before it is used. */
    public boolean isExplicitAboutFirms() {
        return firmUse.assumedLines() == 0 && firmUse.declaredAt().isEmpty();
    }

    FirmUse firmUse() {
        return firmUse;
    }

    /** Whether the script has any {@code expect} line. */
    public boolean hasExpectations() {
        return hasExpectations;
    }

    /** Throws an {@link InputException} if it has an {@code as} or {@code clock} line, which a cluster cannot obey. */
    public void requireNoDirectives() {
        if (firstDirective != null) {
            throw firstDirective;
        }
    }

    /** Passes each command to a sink in order, including the automatic declarations of firms. */
    public void forEachCommand(CommandSink sink) {
        steps.forEach((step, line, bytes, offset, length) -> {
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
