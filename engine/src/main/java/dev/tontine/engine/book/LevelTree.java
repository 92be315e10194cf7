package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Levels by key, lowest first. A key is a path through two 64-way nodes, a chapter and a page, each with a word of
 * occupancy bits, so finding a level or the next one takes constant time. Only chapters, which span 4,096 keys, are ever
 * searched for.
 */
class LevelTree {
    private static final int BITS = 6;
    private static final int WIDTH = 1 << BITS;
    private static final int MASK = WIDTH - 1;
    private static final int CHAPTER_BITS = 2 * BITS;
    private static final Chapter[] NO_CHAPTERS = {};

    private final Nodes nodes;
    private Chapter[] chapters = NO_CHAPTERS;
    private int chapterCount;
    private long firstChapterNumber;

    LevelTree(Nodes nodes) {
        this.nodes = nodes;
    }

    /** The level of a key, which is marked as occupied. */
    final Level occupy(long key) {
        int index = indexOf(key >> CHAPTER_BITS);
        Chapter chapter = index >= 0 ? chapters[index] : insertChapter(~index, key >> CHAPTER_BITS);
        int pageSlot = (int) (key >> BITS) & MASK;
        Page page = chapter.pages[pageSlot];
        if (page == null) {
            page = nodes.takePage(chapter, pageSlot);
        }
        int slot = (int) key & MASK;
        page.occupied |= 1L << slot;
        Level level = page.levels[slot];
        return level != null ? level : page.makeLevel(slot);
    }

    /** Marks a level as empty. */
    final void vacate(Level level) {
        Page page = level.page;
        page.occupied &= ~(1L << level.slot);
        if (page.occupied == 0) {
            nodes.release(page);
            if (page.chapter.occupied == 0) {
                removeChapter(page.chapter);
            }
        }
    }

    /** The level of a key, if it is occupied. */
    final @Nullable Level find(long key) {
        int index = indexOf(key >> CHAPTER_BITS);
        Page page = index < 0 ? null : chapters[index].pages[(int) (key >> BITS) & MASK];
        int slot = (int) key & MASK;
        return page == null || (page.occupied & 1L << slot) == 0 ? null : page.levels[slot];
    }

    /** The next occupied level after one that is occupied. */
    final @Nullable Level levelAfter(Level level) {
        Page page = level.page;
        long laterSlots = page.occupied & (-2L << level.slot);
        if (laterSlots != 0) {
            return page.firstOf(laterSlots);
        }
        long laterPages = page.chapter.occupied & (-2L << page.slot);
        if (laterPages != 0) {
            return page.chapter.firstOf(laterPages);
        }
        int index = indexOf(page.chapter.number) + 1;
        return index < chapterCount ? chapters[index].firstOf(chapters[index].occupied) : null;
    }

    /** The chapter's index, or the complement of where it would go. */
    private int indexOf(long number) {
        // The chapters nearest the best price are nearly always neighbours.
        long guess = number - firstChapterNumber;
        return guess >= 0 && guess < chapterCount && chapters[(int) guess].number == number
                ? (int) guess
                : search(number);
    }

    private int search(long number) {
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
        firstChapterNumber = chapters[0].number;
        return chapters[index];
    }

    private void removeChapter(Chapter chapter) {
        int index = indexOf(chapter.number);
        System.arraycopy(chapters, index + 1, chapters, index, --chapterCount - index);
        firstChapterNumber = chapters[0].number;
        nodes.chapters.addLast(chapter);
    }

    /** 64 neighbouring keys. It keeps the levels that it has made, empty or not. */
    static final class Page {
        private final @Nullable Level[] levels = new Level[WIDTH];
        private long occupied;
        private Chapter chapter;
        private int slot;

        private Page(Chapter chapter) {
            this.chapter = chapter;
        }

        private Level makeLevel(int levelSlot) {
            Level level = new Level(this, levelSlot);
            levels[levelSlot] = level;
            return level;
        }

        private @Nullable Level firstOf(long slots) {
            return levels[Long.numberOfTrailingZeros(slots)];
        }
    }

    /** 64 neighbouring pages. */
    private static final class Chapter {
        final @Nullable Page[] pages = new Page[WIDTH];
        long occupied;
        long number;

        @Nullable
        Level firstOf(long slots) {
            Page page = requireNonNull(pages[Long.numberOfTrailingZeros(slots)]);
            return page.firstOf(page.occupied);
        }
    }

    /** Empty pages and chapters, shared by all the trees of a venue. */
    static final class Nodes {
        private final ArrayDeque<Page> pages = new ArrayDeque<>();
        private final ArrayDeque<Chapter> chapters = new ArrayDeque<>();

        private Page takePage(Chapter chapter, int slot) {
            Page page = pages.isEmpty() ? new Page(chapter) : pages.removeLast();
            page.chapter = chapter;
            page.slot = slot;
            chapter.pages[slot] = page;
            chapter.occupied |= 1L << slot;
            return page;
        }

        private void release(Page page) {
            page.chapter.pages[page.slot] = null;
            page.chapter.occupied &= ~(1L << page.slot);
            pages.addLast(page);
        }

        private Chapter takeChapter(long number) {
            Chapter chapter = chapters.isEmpty() ? new Chapter() : chapters.removeLast();
            chapter.number = number;
            return chapter;
        }
    }
}
