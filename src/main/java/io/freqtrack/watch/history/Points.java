package io.freqtrack.watch.history;

import java.util.Arrays;

/** Estimates in order of time, in primitive arrays: 17 bytes each. */
final class Points {
    /** No line may be drawn from the point before. */
    static final int AFTER_GAP = 1;

    static final int UNSETTLED = 2;
    /** Estimates between the point before and this one were left out. */
    static final int AFTER_THINNING = 4;

    private long[] nanos;
    private double[] offsetsHz;
    private byte[] flags;
    private int size;

    Points(int room) {
        nanos = new long[room];
        offsetsHz = new double[room];
        flags = new byte[room];
    }

    int size() {
        return size;
    }

    /** How many points fit before the arrays grow. */
    int room() {
        return nanos.length;
    }

    long nanos(int index) {
        return nanos[index];
    }

    double offsetHz(int index) {
        return offsetsHz[index];
    }

    int flags(int index) {
        return flags[index];
    }

    boolean has(int index, int flag) {
        return (flags[index] & flag) != 0;
    }

    void add(long atNanos, double offsetHz, int pointFlags) {
        if (size == room()) {
            resize(Math.max(16, 2 * size));
        }
        nanos[size] = atNanos;
        offsetsHz[size] = offsetHz;
        flags[size++] = (byte) pointFlags;
    }

    void addAll(Points source, int from, int to) {
        int count = to - from;
        if (size + count > room()) {
            resize(size + count);
        }
        System.arraycopy(source.nanos, from, nanos, size, count);
        System.arraycopy(source.offsetsHz, from, offsetsHz, size, count);
        System.arraycopy(source.flags, from, flags, size, count);
        size += count;
    }

    void truncate(int newSize) {
        size = newSize;
    }

    void shift(double hz) {
        for (int i = 0; i < size; i++) {
            offsetsHz[i] += hz;
        }
    }

    void resize(int room) {
        nanos = Arrays.copyOf(nanos, room);
        offsetsHz = Arrays.copyOf(offsetsHz, room);
        flags = Arrays.copyOf(flags, room);
    }

    /** The index of the first point at or after an instant; {@link #size} if there is none. */
    int firstFrom(long atNanos) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (nanos[middle] < atNanos) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
