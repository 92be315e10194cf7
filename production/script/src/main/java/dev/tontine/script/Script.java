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
 * An order script or CSV file that has been read to its end and found sound. It can be run any number of times. A large
 * one lies in a temporary file until it is closed.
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

    /** What messages call it. */
    public String name() {
        return name;
    }

    /** What its author should know of how it was read. */
    public List<String> notes() {
        return notes;
    }

    /** How many commands its lines give. */
    public long commandCount() {
        return steps.count(Step.COMMAND) + steps.count(Step.COMMAND_OF_ASSUMED_FIRM);
    }

    /** The firms that it assumes or declares. */
    public FirmUse firmUse() {
        return firmUse;
    }

    /** Whether it has any {@code expect} line. */
    public boolean hasExpectations() {
        return hasExpectations;
    }

    /** Throws an {@link InputException} if it has an {@code as} or {@code clock} line, which a cluster cannot obey. */
    public void requireNoDirectives() {
        if (firstDirective != null) {
            throw firstDirective;
        }
    }

    /** Gives each command in order, those that declare firms among them, and nothing else. */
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
