package dev.tontine.engine.book;

import static dev.tontine.engine.book.Arena.NONE;
import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of levels by key, lowest first. A key is a path through two 64-way branches, a chapter and a page, each with
 * a word of occupancy bits, so finding a level or the next one takes constant time. Only chapters, which span 4,096
 * keys, are ever searched for.
 */
class LevelTree {
    private static final int BITS = 6;
    private static final int WIDTH = 1 << BITS;
    private static final int MASK = WIDTH - 1;
    private static final int CHAPTER_BITS = 2 * BITS;
    private static final Chapter[] NO_CHAPTERS = {};

    private final Spares spares;
    private Chapter[] chapters = NO_CHAPTERS;
    private int chapterCount;
    private Chapter first;

    LevelTree(Spares spares) {
        this.spares = spares;
        first = spares.noChapter;
    }

    /** The level of a key. If it is empty, the caller must {@link #occupy} it. */
    final int levelOf(long key) {
        Chapter chapter = chapterFor(key >> CHAPTER_BITS);
        int pageSlot = (int) (key >> BITS) & MASK;
        Page page = chapter.pages[pageSlot];
        if (page == null) {
            page = spares.takePageOutOfLine(chapter, pageSlot);
        }
        return page.firstLevel + ((int) key & MASK);
    }

    final void occupy(int level) {
        Page page = spares.nodes.page(level);
        page.occupied |= 1L << (level - page.firstLevel);
    }

    /** Marks a level as empty. */
    final void vacate(int level) {
        Page page = spares.nodes.page(level);
        page.occupied &= ~(1L << (level - page.firstLevel));
        if (page.occupied == 0) {
            spares.release(page);
            if (page.chapter.occupied == 0) {
                removeChapter(page.chapter);
            }
        }
    }

    /** The level of a key if it is occupied, or else {@link Arena#NONE}. */
    final int find(long key) {
        int index = search(key >> CHAPTER_BITS);
        Page page = index < 0 ? null : chapters[index].pages[(int) (key >> BITS) & MASK];
        int slot = (int) key & MASK;
        return page == null || (page.occupied & 1L << slot) == 0 ? NONE : page.firstLevel + slot;
    }

    /** The next occupied level after one that is occupied, or {@link Arena#NONE}. */
    final int levelAfter(int level) {
        Page page = spares.nodes.page(level);
        long laterSlots = page.occupied & (-2L << (level - page.firstLevel));
        if (laterSlots != 0) {
            return page.firstOf(laterSlots);
        }
        long laterPages = page.chapter.occupied & (-2L << page.slot);
        if (laterPages != 0) {
            return page.chapter.firstOf(laterPages);
        }
        int index = search(page.chapter.number) + 1;
        return index < chapterCount ? chapters[index].firstOf(chapters[index].occupied) : NONE;
    }

    private Chapter chapterFor(long number) {
        return first.number == number ? first : laterChapterOutOfLine(number);
    }

    private Chapter laterChapterOutOfLine(long number) {
        // The chapters nearest the best price are nearly always neighbours.
        int guess = (int) (number - first.number);
        if (guess >= 0 && guess < chapters.length && chapters[guess].number == number) {
            return chapters[guess];
        }
        int index = search(number);
        return index >= 0 ? chapters[index] : insertChapter(~index, number);
    }

    /** The chapter's index, or the complement of where it would go. */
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
            Arrays.fill(chapters, chapterCount, chapters.length, spares.noChapter);
        }
        System.arraycopy(chapters, index, chapters, index + 1, chapterCount++ - index);
        chapters[index] = spares.takeChapter(number);
        first = chapters[0];
        return chapters[index];
    }

    private void removeChapter(Chapter chapter) {
        int index = search(chapter.number);
        System.arraycopy(chapters, index + 1, chapters, index, --chapterCount - index);
        chapters[chapterCount] = spares.noChapter;
        first = chapters[0];
        spares.chapters.addLast(chapter);
    }

    /** 64 neighbouring keys, whose levels are a word each. */
    static final class Page {
        private int firstLevel;
        private long occupied;
        private Chapter chapter;
        private int slot;

        private Page(Chapter chapter) {
            this.chapter = chapter;
        }

        private int firstOf(long slots) {
            return firstLevel + Long.numberOfTrailingZeros(slots);
        }
    }

    /** 64 neighbouring pages. */
    private static final class Chapter {
        final @Nullable Page[] pages = new Page[WIDTH];
        long occupied;
        long number = Long.MIN_VALUE;

        int firstOf(long slots) {
            Page page = requireNonNull(pages[Long.numberOfTrailingZeros(slots)]);
            return page.firstOf(page.occupied);
        }
    }

    /** Empty pages and chapters, shared by all the trees of a venue. */
    static final class Spares {
        final Nodes nodes;

        // Fills the unused end of a tree's chapters. No key has its number.
        private final Chapter noChapter = new Chapter();
        private final ArrayDeque<Page> pages = new ArrayDeque<>();
        private final ArrayDeque<Chapter> chapters = new ArrayDeque<>();

        Spares(Nodes nodes) {
            this.nodes = nodes;
        }

        private Page makePage(Chapter chapter) {
            Page page = new Page(chapter);
            page.firstLevel = nodes.add(page, WIDTH);
            for (int slot = 0; slot < WIDTH; slot++) {
                nodes.plain.startRing(page.firstLevel + slot);
            }
            return page;
        }

        private Page takePageOutOfLine(Chapter chapter, int slot) {
            Page page = pages.isEmpty() ? makePage(chapter) : pages.removeLast();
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
