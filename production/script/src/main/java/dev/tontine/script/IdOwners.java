package dev.tontine.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.Hashing;
import org.jspecify.annotations.Nullable;

/**
 * The firm that last used each order id. A script may hold millions, so an id costs about 20 bytes beyond its own
 * characters, where a map of strings would take 90.
 */
final class IdOwners {
    /** The width of the protocol's id field. A longer id is truncated. */
    private static final int MAX_ID_CHARS = 24;

    private static final int HASH = 0;
    private static final int FIRM = HASH + Integer.BYTES;
    private static final int LENGTH = FIRM + Integer.BYTES;
    private static final int CHARS = LENGTH + 1;
    private static final int EMPTY = 0;

    private final List<String> firms = new ArrayList<>();
    private final Map<String, Integer> firmNumbers = new HashMap<>();
    private final ExpandableArrayBuffer entries = new ExpandableArrayBuffer();

    /** An open-addressed table of offsets into the entries. */
    private int[] slots = new int[1024];

    private int count;
    private int end = EMPTY + 1;

    @Nullable
    String firmOf(String id) {
        int entry = count == 0 ? EMPTY : slots[slotOf(truncate(id))];
        return entry == EMPTY ? null : firms.get(entries.getInt(entry + FIRM));
    }

    void put(String fullId, String firm) {
        String id = truncate(fullId);
        int slot = slotOf(id);
        if (slots[slot] == EMPTY) {
            slots[slot] = end;
            entries.putInt(end + HASH, Hashing.hash(id.hashCode()));
            entries.putByte(end + LENGTH, (byte) id.length());
            for (int i = 0; i < id.length(); i++) {
                entries.putByte(end + CHARS + i, (byte) id.charAt(i));
            }
            end += CHARS + id.length();
            count++;
        }
        entries.putInt(slots[slot] + FIRM, firmNumbers.computeIfAbsent(firm, this::number));
        if (count > slots.length / 3 * 2) {
            grow();
        }
    }

    private static String truncate(String id) {
        return id.length() > MAX_ID_CHARS ? id.substring(0, MAX_ID_CHARS) : id;
    }

    private int number(String firm) {
        firms.add(firm);
        return firms.size() - 1;
    }

    private int slotOf(String id) {
        int hash = Hashing.hash(id.hashCode());
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (slots[slot] != EMPTY && !entryMatches(slots[slot], hash, id)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean entryMatches(int entry, int hash, String id) {
        boolean same = entries.getInt(entry + HASH) == hash && entries.getByte(entry + LENGTH) == id.length();
        for (int i = 0; same && i < id.length(); i++) {
            same = entries.getByte(entry + CHARS + i) == (byte) id.charAt(i);
        }
        return same;
    }

    private void grow() {
        slots = new int[2 * slots.length];
        int mask = slots.length - 1;
        for (int entry = EMPTY + 1; entry < end; entry += CHARS + entries.getByte(entry + LENGTH)) {
            int slot = entries.getInt(entry + HASH) & mask;
            while (slots[slot] != EMPTY) {
                slot = (slot + 1) & mask;
            }
            slots[slot] = entry;
        }
    }
}
