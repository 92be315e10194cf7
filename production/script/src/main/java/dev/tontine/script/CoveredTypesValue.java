package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import dev.tontine.input.Words;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * The order types that {@code mm-stp} covers: {@code all}, {@code none} or a list. It is encoded as a presence flag and
 * a bit for each type.
 */
record CoveredTypesValue(int flagOffset, int bitsOffset, int allBits, WordValue types) implements Value {
    @Override
    public void parse(String text, MutableDirectBuffer message, int base, Numbers numbers) {
        int bits = 0;
        for (String word : text.split("[,;]", -1)) {
            bits |= switch (Words.normal(word)) {
                case "all" -> allBits;
                case "none" -> 0;
                default -> 1 << types.codeOf(word);
            };
        }
        if (bits >= 1 << Byte.SIZE) {
            throw new InputException("block orders cannot be covered");
        }
        message.putByte(base + flagOffset, (byte) 1);
        message.putByte(base + bitsOffset, (byte) bits);
    }

    @Override
    public void print(DirectBuffer message, int base, TextBuffer out) {
        int bits = Byte.toUnsignedInt(message.getByte(base + bitsOffset));
        if (bits == allBits || bits == 0) {
            out.append(bits == 0 ? "none" : "all");
            return;
        }
        for (int rest = bits; rest != 0; rest &= rest - 1) {
            types.print(Integer.numberOfTrailingZeros(rest), rest == bits ? out : out.append(','));
        }
    }

    @Override
    public void clear(MutableDirectBuffer message, int base) {
        message.putByte(base + flagOffset, (byte) 0);
        message.putByte(base + bitsOffset, (byte) 0);
    }

    @Override
    public boolean isAbsent(DirectBuffer message, int base) {
        return message.getByte(base + flagOffset) == 0;
    }

    @Override
    public Form form() {
        return Form.FREE_TEXT;
    }
}
