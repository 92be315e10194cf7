package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Entries by price, then time. A price is a path through two 64-way nodes, a chapter and a page, each with a word of
 * occupancy bits; so adding, removing and finding the next best take constant time, with no object for a level. Only
 * chapters, which span 4,096 ticks, are searched for, and a book seldom has more than two.
 */
public final class Ladder {
    private static final int BITS = 6;
    private static final int WIDTH = 1 << BITS;
    private static final int CHAPTER_BITS = 2 * BITS;
    private static final int MASK = WIDTH - 1;
    private static final long HALF_SUB_PENNY = Price.SUB_PENNY / 2;
    private static final Chapter[] NO_CHAPTERS = {};

    private final Nodes nodes;
    private final boolean highestFirst;
    private final boolean halfTicks;
    private Chapter[] chapters = NO_CHAPTERS;
    private int chapterCount;
    private @Nullable Entry first;
    private long firstPrice;

    // Re-priced orders come in time order, so each one's place is just after that of the one before.
    private @Nullable Entry lastMerged;

    Ladder(Nodes nodes, boolean highestFirst, boolean halfTicks) {
        this.nodes = nodes;
        this.highestFirst = highestFirst;
        this.halfTicks = halfTicks;
    }

    public @Nullable Entry first() {
        return first;
    }

    /** The best price, or {@link Price#NONE}. */
    public long firstPrice() {
        return firstPrice;
    }

    /** The earliest entry at a price. */
    public @Nullable Entry firstAt(long price) {
        long key = keyOf(price);
        int index = indexOf(key >> CHAPTER_BITS);
        Page page = index < 0 ? null : chapters[index].pages[(int) (key >> BITS) & MASK];
        return page == null ? null : page.heads[(int) key & MASK];
    }

    /** The entry behind this one at its price. */
    public static @Nullable Entry behind(Entry entry) {
        return entry.next == requireNonNull(entry.page).heads[entry.slot] ? null : entry.next;
    }

    /** The entry behind this one, at its price or the next. */
    public @Nullable Entry after(Entry entry) {
        Entry behind = behind(entry);
        if (behind != null) {
            return behind;
        }
        Page page = requireNonNull(entry.page);
        long laterSlots = page.occupied & (-2L << entry.slot);
        if (laterSlots != 0) {
            return page.firstOf(laterSlots);
        }
        long laterPages = page.chapter.occupied & (-2L << page.slot);
        return laterPages != 0 ? page.chapter.firstOf(laterPages) : firstFrom(indexOf(page.chapter.number) + 1);
    }

    void add(Entry entry) {
        long key = keyOf(entry.price);
        Page page = pageFor(key);
        int slot = (int) key & MASK;
        entry.page = page;
        entry.slot = (byte) slot;
        Entry head = page.heads[slot];
        if (head == null) {
            entry.previous = entry;
            entry.next = entry;
            page.heads[slot] = entry;
            page.occupied |= 1L << slot;
            if (first == null || highestFirst == entry.price > firstPrice) {
                setFirst(entry);
            }
        } else if (head.previous.time <= entry.time) {
            linkAfter(head.previous, entry);
        } else {
            merge(page, head, entry);
        }
    }

    void remove(Entry entry) {
        Page page = requireNonNull(entry.page);
        entry.page = null;
        if (entry.next == entry) {
            vacate(page, entry.slot);
            if (entry == first) {
                setFirst(page.occupied != 0 ? page.firstOf(page.occupied) : firstFrom(0));
            }
            return;
        }
        entry.previous.next = entry.next;
        entry.next.previous = entry.previous;
        if (page.heads[entry.slot] == entry) {
            page.heads[entry.slot] = entry.next;
            if (entry == first) {
                first = entry.next;
            }
        }
    }

    /** Finds the place of an entry that keeps an old time, searching from both ends of the level. */
    private void merge(Page page, Entry head, Entry entry) {
        if (head.time > entry.time) {
            linkAfter(head.previous, entry);
            page.heads[entry.slot] = entry;
            if (head == first) {
                first = entry;
            }
        } else {
            Entry hint = lastMerged;
            boolean usable = hint != null && hint != entry && hint.page == page && hint.slot == entry.slot;
            Entry front = hint != null && usable && hint.time <= entry.time ? hint : head;
            Entry back = head.previous;
            while (front.next.time <= entry.time && back.time > entry.time) {
                front = front.next;
                back = back.previous;
            }
            linkAfter(back.time <= entry.time ? back : front, entry);
        }
        lastMerged = entry;
    }

    private static void linkAfter(Entry ahead, Entry entry) {
        entry.previous = ahead;
        entry.next = ahead.next;
        ahead.next.previous = entry;
        ahead.next = entry;
    }

    private void setFirst(@Nullable Entry entry) {
        first = entry;
        firstPrice = entry == null ? Price.NONE : entry.price;
    }

    private @Nullable Entry firstFrom(int chapterIndex) {
        return chapterIndex < chapterCount ? chapters[chapterIndex].firstOf(chapters[chapterIndex].occupied) : null;
    }

    /** Lower keys are better on both sides. */
    private long keyOf(long price) {
        long step = halfTicks ? price / HALF_SUB_PENNY : Price.tickNumber(price);
        return highestFirst ? ~step : step;
    }

    private Page pageFor(long key) {
        int index = indexOf(key >> CHAPTER_BITS);
        Chapter chapter = index >= 0 ? chapters[index] : insertChapter(~index, key >> CHAPTER_BITS);
        int slot = (int) (key >> BITS) & MASK;
        Page page = chapter.pages[slot];
        if (page == null) {
            page = nodes.takePage(chapter, slot);
            chapter.pages[slot] = page;
            chapter.occupied |= 1L << slot;
        }
        return page;
    }

    private void vacate(Page page, int slot) {
        page.heads[slot] = null;
        page.occupied &= ~(1L << slot);
        if (page.occupied == 0) {
            Chapter chapter = page.chapter;
            chapter.pages[page.slot] = null;
            chapter.occupied &= ~(1L << page.slot);
            nodes.pages.addLast(page);
            if (chapter.occupied == 0) {
                removeChapter(chapter);
            }
        }
    }

    /** The chapter's index, or the complement of where it would go. */
    private int indexOf(long number) {
        int low = 0;
        int high = chapterCount - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            long found = chapters[middle].number;
            if (found == number) {
                return middle;
            } else if (found < number) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return ~low;
    }

    private Chapter insertChapter(int index, long number) {
        if (chapterCount == chapters.length) {
            chapters = Arrays.copyOf(chapters, Math.max(2, chapterCount * 2));
        }
        System.arraycopy(chapters, index, chapters, index + 1, chapterCount++ - index);
        chapters[index] = nodes.takeChapter(number);
        return chapters[index];
    }

    private void removeChapter(Chapter chapter) {
        int index = indexOf(chapter.number);
        System.arraycopy(chapters, index + 1, chapters, index, --chapterCount - index);
        nodes.chapters.addLast(chapter);
    }

    /** 64 neighbouring prices. */
    static final class Page {
        final @Nullable Entry[] heads = new Entry[WIDTH];
        long occupied;
        Chapter chapter;
        int slot;

        Page(Chapter chapter) {
            this.chapter = chapter;
        }

        @Nullable
        Entry firstOf(long slots) {
            return heads[Long.numberOfTrailingZeros(slots)];
        }
    }

    /** 64 neighbouring pages. */
    static final class Chapter {
        final @Nullable Page[] pages = new Page[WIDTH];
        long occupied;
        long number;

        @Nullable
        Entry firstOf(long slots) {
            Page page = requireNonNull(pages[Long.numberOfTrailingZeros(slots)]);
            return page.firstOf(page.occupied);
        }
    }

    /** Empty pages and chapters, shared by all the ladders of a venue. */
    static final class Nodes {
        private final ArrayDeque<Page> pages = new ArrayDeque<>();
        private final ArrayDeque<Chapter> chapters = new ArrayDeque<>();

        private Page takePage(Chapter chapter, int slot) {
            Page page = pages.isEmpty() ? new Page(chapter) : pages.removeLast();
            page.chapter = chapter;
            page.slot = slot;
            return page;
        }

        private Chapter takeChapter(long number) {
            Chapter chapter = chapters.isEmpty() ? new Chapter() : chapters.removeLast();
            chapter.number = number;
            return chapter;
        }
    }
}
