package dev.tontine.gateway.wire;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tags of a message's body, or of an entry in one of its repeating groups. */
final class Layout {
    /** The tag that opens each entry of a group, or 0 for a body. */
    final int delimiter;

    final int[] required;

    /** Whether the gateway reads the group's entries one by one. */
    final boolean isRead;

    // For each tag, its position in the layout counted from 1, or 0 if the layout lacks it.
    private final short[] places;
    private final @Nullable Layout[] groupsByPlace;

    Layout(int delimiter, int[] tags, int[] required, Map<Integer, Layout> groups, boolean isRead) {
        this.delimiter = delimiter;
        this.required = required;
        this.isRead = isRead;
        groupsByPlace = new Layout[tags.length + 1];
        places = new short[Arrays.stream(tags).max().orElse(0) + 1];
        for (int i = 0; i < tags.length; i++) {
            places[tags[i]] = (short) (i + 1);
            groupsByPlace[i + 1] = groups.get(tags[i]);
        }
    }

    int placeOf(int tag) {
        return tag > 0 && tag < places.length ? places[tag] : 0;
    }

    boolean has(int tag) {
        return placeOf(tag) > 0;
    }

    /** The layout of the group that a tag counts, or null if the tag is not a NumInGroup. */
    @Nullable
    Layout groupAt(int tag) {
        return groupsByPlace[placeOf(tag)];
    }
}
