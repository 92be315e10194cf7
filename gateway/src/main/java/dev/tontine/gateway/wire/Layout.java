package dev.tontine.gateway.wire;

import java.util.Arrays;
import java.util.Map;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The tags of a message's body, or of an entry in one of its repeating groups. */
final class Layout {
    /** The tag that opens each entry of a group, or 0 for a body. */
    final int delimiter;

    final int[] required;

    /** Whether the gateway reads the group's entries one by one. */
    final boolean isRead;

    // By tag: its place from 1, or 0 if it is not here.
    private final short[] places;
    private final Int2ObjectHashMap<Layout> groups = new Int2ObjectHashMap<>();

    Layout(int delimiter, int[] tags, int[] required, Map<Integer, Layout> groups, boolean isRead) {
        this.delimiter = delimiter;
        this.required = required;
        this.isRead = isRead;
        this.groups.putAll(groups);
        places = new short[Arrays.stream(tags).max().orElse(0) + 1];
        for (int i = 0; i < tags.length; i++) {
            places[tags[i]] = (short) (i + 1);
        }
    }

    int placeOf(int tag) {
        return tag > 0 && tag < places.length ? places[tag] : 0;
    }

    boolean has(int tag) {
        return placeOf(tag) > 0;
    }

    /** The group whose count a tag is, if it is one. */
    @Nullable
    Layout groupAt(int tag) {
        return groups.get(tag);
    }
}
