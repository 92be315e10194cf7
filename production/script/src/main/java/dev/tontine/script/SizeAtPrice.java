package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import dev.tontine.input.Words;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** {@code SIZE@PRICE}: a side of a quote, or a leg of a basket. */
record SizeAtPrice(NumberValue size, NumberValue price) implements Value {
    @Override
    public void parse(String text, MutableDirectBuffer message, int base, Numbers numbers) {
        int at = text.indexOf('@');
        if (at < 0) {
            throw new InputException(InputException.quote(text) + " is not SIZE@PRICE, such as 100@22.50");
        }
        size.parse(Words.trim(text.substring(0, at)), message, base, numbers);
        price.parse(Words.trim(text.substring(at + 1)), message, base, numbers);
    }

    @Override
    public void print(DirectBuffer message, int base, TextBuffer out) {
        size.print(message, base, out);
        price.print(message, base, out.append('@'));
    }

    @Override
    public void clear(MutableDirectBuffer message, int base) {
        size.clear(message, base);
        price.clear(message, base);
    }

    @Override
    public boolean isAbsent(DirectBuffer message, int base) {
        return price.isAbsent(message, base) && size.get(message, base) == 0;
    }
}
