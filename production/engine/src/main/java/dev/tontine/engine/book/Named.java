package dev.tontine.engine.book;

import dev.tontine.schema.text.Name;

/** An item of a {@link NameTable}. It copies the name's words, since every command and event reads them. */
public abstract class Named extends Keyed {
    public final long word0;
    public final long word1;
    public final long word2;
    public final Name name;

    Named(Name name) {
        this.name = name;
        word0 = name.word0();
        word1 = name.word1();
        word2 = name.word2();
    }

    public final boolean isNamed(long other0, long other1, long other2) {
        return ((word0 ^ other0) | (word1 ^ other1) | (word2 ^ other2)) == 0;
    }
}
