package io.freqtrack.recording.vorbis;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;

/** A Huffman code, whose entries may each stand for a vector (section 3 of the Vorbis I specification). */
final class Codebook {
    private static final int SYNC = 0x564342;
    /** Five times the reference encoder's largest. */
    private static final int MAX_VALUES = 1 << 18;

    private static final int MAX_CODE_BITS = 32;

    private final int dimensions;
    /** Each node's two children: a node's place, an entry's complement, or 0 for a code that is not used. */
    private int[] tree = new int[2];

    private int treeLength = 2;
    private final float[] vectors;

    Codebook(PacketBits in) throws IOException {
        int sync = in.read(24);
        dimensions = in.read(16);
        int entries = in.read(24);
        if (sync != SYNC || dimensions == 0 || (long) entries * dimensions > MAX_VALUES) {
            throw new IOException("a codebook is malformed");
        }
        assignCodes(in.flag() ? orderedLengths(in, entries) : lengths(in, entries));
        int lookup = in.read(4);
        vectors = lookup == 0 ? new float[0] : vectors(in, entries, lookup == 1);
    }

    int dimensions() {
        return dimensions;
    }

    /** A code that is not used ends the packet, as its end does. */
    int entry(PacketBits in) throws EOFException {
        int node = 0;
        do {
            node = tree[node + in.bit()];
        } while (node > 0);
        if (node == 0) {
            throw new EOFException();
        }
        return ~node;
    }

    /** Adds the next entry's vector to every {@code step}th value from a place on, but not past the array's end. */
    void addVector(PacketBits in, double[] to, int first, int step) throws EOFException {
        int from = entry(in) * dimensions;
        for (int i = 0, at = first; i < dimensions && at < to.length; i++, at += step) {
            to[at] += vectors[from + i];
        }
    }

    /** 0 for an entry that is not used. */
    private static int[] lengths(PacketBits in, int entries) throws EOFException {
        boolean sparse = in.flag();
        int[] lengths = new int[entries];
        for (int i = 0; i < entries; i++) {
            lengths[i] = !sparse || in.flag() ? in.read(5) + 1 : 0;
        }
        return lengths;
    }

    private static int[] orderedLengths(PacketBits in, int entries) throws EOFException {
        int[] lengths = new int[entries];
        for (int i = 0, length = in.read(5) + 1; i < entries; length++) {
            int count = in.read(PacketBits.width(entries - i));
            Arrays.fill(lengths, i, i + count, length);
            i += count;
        }
        return lengths;
    }

    /** Each entry in turn gets the lowest code of its length that is free. There is at most one free subtree a depth. */
    private void assignCodes(int[] lengths) throws IOException {
        long[] free = new long[MAX_CODE_BITS + 1];
        Arrays.fill(free, 1, free.length, -1);
        int used = 0;
        for (int entry = 0; entry < lengths.length; entry++) {
            int depth = lengths[entry];
            if (depth == 0) {
                continue;
            }
            while (depth >= 0 && free[depth] < 0) {
                depth--;
            }
            if (depth < 0) {
                throw new IOException("a codebook has more entries than codes");
            }
            long code = free[depth];
            free[depth] = -1;
            while (depth < lengths[entry]) {
                code <<= 1;
                free[++depth] = code | 1;
            }
            insert(code, depth, entry);
            used++;
        }
        // A lone entry takes one bit, of either value.
        tree[1] = used == 1 ? tree[0] : tree[1];
    }

    private void insert(long code, int length, int entry) {
        int node = 0;
        for (int bit = length - 1; bit > 0; bit--) {
            int child = node + (int) (code >>> bit & 1);
            if (tree[child] == 0) {
                tree = treeLength == tree.length ? Arrays.copyOf(tree, 2 * treeLength) : tree;
                tree[child] = treeLength;
                treeLength += 2;
            }
            node = tree[child];
        }
        tree[node + (int) (code & 1)] = ~entry;
    }

    /** @param lattice whether an entry's digits pick from one short list, rather than each value being stored */
    private float[] vectors(PacketBits in, int entries, boolean lattice) throws EOFException {
        double least = unpackFloat(in.read(32));
        double step = unpackFloat(in.read(32));
        int bits = in.read(4) + 1;
        boolean cumulative = in.flag();
        int[] multiples = new int[lattice ? latticeSide(entries) : entries * dimensions];
        for (int i = 0; i < multiples.length; i++) {
            multiples[i] = in.read(bits);
        }
        float[] values = new float[entries * dimensions];
        for (int entry = 0; entry < entries; entry++) {
            double last = 0;
            for (int i = 0, digits = entry; i < dimensions; i++, digits /= multiples.length) {
                int at = entry * dimensions + i;
                values[at] = (float) (least + step * multiples[lattice ? digits % multiples.length : at] + last);
                last = cumulative ? values[at] : 0;
            }
        }
        return values;
    }

    private int latticeSide(int entries) {
        int side = 0;
        while (StrictMath.pow(side + 1, dimensions) <= entries) {
            side++;
        }
        return side;
    }

    private static double unpackFloat(int word) {
        double magnitude = Math.scalb((double) (word & 0x1F_FFFF), (word >>> 21 & 0x3FF) - 788);
        return word < 0 ? -magnitude : magnitude;
    }
}
