package dev.tontine.gateway.store;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Text;

/** A checkpoint being read: lines of fields, in the order written. It may be larger than the heap. */
public interface Lines {
    /** The next line, which is valid until the next call. */
    Fields next();

    /** Reads lines that {@link #appendTo} has stored end to end. */
    final class InText implements Lines {
        private final Fields line = new Fields();
        private final Text text;
        private int at;

        public InText(Text text) {
            this.text = text;
        }

        public static void appendTo(Text text, Fields line) {
            text.appendBinary(line.encoded().length(), Integer.BYTES).append(line.encoded());
        }

        public InText rewind() {
            at = 0;
            return this;
        }

        @Override
        public Fields next() {
            int length = (int) text.binaryAt(at, Integer.BYTES);
            at += Integer.BYTES + length;
            return line.clear().addEncoded(text.array(), at - length, length);
        }
    }
}
