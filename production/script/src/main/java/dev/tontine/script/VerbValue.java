package dev.tontine.script;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.tontine.input.Numbers;
import dev.tontine.input.Words;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** A reject's {@code command} field: a template id, written as its verb. */
record VerbValue(int offset) implements Value {
    @Override
    public void parse(String text, MutableDirectBuffer message, int base, Numbers numbers) {
        Verb verb = Verbs.named(Words.normal(text));
        message.putShort(base + offset, (short) verb.templateId(), LITTLE_ENDIAN);
    }

    @Override
    public void print(DirectBuffer message, int base, TextBuffer out) {
        List<Verb> verbs = verbs(message, base);
        out.append(verbs.isEmpty() ? "none" : verbs.get(0).name());
    }

    @Override
    public void clear(MutableDirectBuffer message, int base) {
        message.putShort(base + offset, (short) 0);
    }

    @Override
    public boolean isAbsent(DirectBuffer message, int base) {
        return verbs(message, base).isEmpty();
    }

    private List<Verb> verbs(DirectBuffer message, int base) {
        return Verbs.forTemplate(Short.toUnsignedInt(message.getShort(base + offset, LITTLE_ENDIAN)));
    }
}
