package dev.tontine.engine.book;

import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;

/** Puts the nodes of many orders into time order in linear time, by a radix sort. */
final class TimeSort {
    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;

    private final IntArrayList nodes = new IntArrayList();
    private final LongArrayList times = new LongArrayList();
    private long earliest = Long.MAX_VALUE;
    private long latest;

    void add(int node, long time) {
        nodes.addInt(node);
        times.addLong(time);
        earliest = Math.min(earliest, time);
        latest = Math.max(latest, time);
    }

    IntStream sorted() {
        int[] positions = IntStream.range(0, nodes.size()).toArray();
        long span = Math.max(0, latest - earliest);
        for (int shift = 0; shift < Long.SIZE && span >>> shift != 0; shift += DIGIT_BITS) {
            positions = byDigit(positions, shift);
        }
        return IntStream.of(positions).map(nodes::getInt);
    }

    private int[] byDigit(int[] positions, int shift) {
        int[] starts = new int[DIGITS + 1];
        for (int position = 0; position < positions.length; position++) {
            starts[digit(position, shift) + 1]++;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            starts[digit + 1] += starts[digit];
        }
        int[] sorted = new int[positions.length];
        for (int position : positions) {
            sorted[starts[digit(position, shift)]++] = position;
        }
        return sorted;
    }

    private int digit(int position, int shift) {
        return (int) ((times.getLong(position) - earliest) >>> shift) & (DIGITS - 1);
    }
}
