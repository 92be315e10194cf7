package dev.tontine.benchmarks.engine;

import java.util.Arrays;

/** Calls on exchange-core's books, worked out beforehand and packed as numbers, so that it decodes nothing. */
final class PeerCalls {
    static final int PLACE = 0;
    static final int PLACE_IOC = 1;
    static final int CANCEL = 2;
    static final int REDUCE = 3;
    static final int MOVE = 4;

    private static final int WORDS = 4;

    private long[] words = new long[1024 * WORDS];
    private int count;

    int count() {
        return count;
    }

    void add(int kind, boolean buy, int book, int firm, long id, long price, long size) {
        if (count * WORDS == words.length) {
            words = Arrays.copyOf(words, words.length * 2);
        }
        int at = count++ * WORDS;
        words[at] = (long) book << Integer.SIZE | (long) kind << 1 | (buy ? 1 : 0);
        words[at + 1] = (long) firm << Integer.SIZE | size;
        words[at + 2] = id;
        words[at + 3] = price;
    }

    int kind(int index) {
        return (int) words[index * WORDS] >>> 1;
    }

    boolean isBuy(int index) {
        return (words[index * WORDS] & 1) != 0;
    }

    int book(int index) {
        return (int) (words[index * WORDS] >>> Integer.SIZE);
    }

    int firm(int index) {
        return (int) (words[index * WORDS + 1] >>> Integer.SIZE);
    }

    int size(int index) {
        return (int) words[index * WORDS + 1];
    }

    long id(int index) {
        return words[index * WORDS + 2];
    }

    long price(int index) {
        return words[index * WORDS + 3];
    }
}
