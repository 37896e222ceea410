package io.freqtrack.recording.codec;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;

/**
 * Decodes FLAC's frames, after section 9 of RFC 9639. It is our own because the Java libraries that do this are under
 * the LGPL. The format is lossless, so the tests hold every sample against the reference encoder's input.
 */
final class FlacFrames {
    private static final int SYNC = 0x7FFC;
    private static final int[] BITS_BY_CODE = {0, 8, 12, -1, 16, 20, 24, 32};
    private static final int[][] FIXED_PREDICTORS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    private static final int LEFT_AND_SIDE = 8;
    private static final int SIDE_AND_RIGHT = 9;
    private static final int MID_AND_SIDE = 10;

    private final BitInput in;
    private final int bits;
    /** By channel. They are longs since the difference of two 32-bit channels has 33 bits. */
    private final long[][] samples;

    private int length;
    private long number;
    private boolean numbersSamples;

    FlacFrames(BitInput in, int channels, int bits) {
        this.in = in;
        this.bits = bits;
        samples = new long[channels][0];
    }

    /** Decodes the frame at the input's mark, and tells whether a whole one lies there. */
    boolean decode() throws IOException {
        try {
            int assignment = in.unsigned(15) == SYNC ? header() : -1;
            if (assignment < 0) {
                return false;
            }
            int side = assignment == SIDE_AND_RIGHT ? 0 : assignment >= LEFT_AND_SIDE ? 1 : -1;
            for (int channel = 0; channel < samples.length; channel++) {
                samples[channel] = samples[channel].length < length ? new long[length] : samples[channel];
                if (!subframe(samples[channel], channel == side ? bits + 1 : bits)) {
                    return false;
                }
            }
            restoreStereo(assignment);
            in.alignToByte();
            return in.checksum(Crc.FLAC_FRAME) == in.smallUnsigned(16);
        } catch (EOFException cutShort) {
            return false;
        }
    }

    long sample(int channel, int index) {
        return samples[channel][index];
    }

    /** The samples of each channel in the frame. */
    int length() {
        return length;
    }

    /** The frame's own, or that of its first sample. */
    long number() {
        return number;
    }

    boolean numbersSamples() {
        return numbersSamples;
    }

    /** Returns how the channels are stored; -1 for a header that is wrong, or that does not suit the stream. */
    private int header() throws IOException {
        numbersSamples = in.unsigned(1) == 1;
        int lengthCode = in.smallUnsigned(4);
        int rateCode = in.smallUnsigned(4);
        int assignment = in.smallUnsigned(4);
        int ownBits = BITS_BY_CODE[in.smallUnsigned(3)];
        int channels = assignment < LEFT_AND_SIDE ? assignment + 1 : assignment <= MID_AND_SIDE ? 2 : 0;
        if (in.unsigned(1) != 0 || lengthCode == 0 || channels != samples.length || (ownBits != 0 && ownBits != bits)) {
            return -1;
        }
        // The number is coded as UTF-8 codes a character.
        int first = in.smallUnsigned(8);
        int leadingOnes = Integer.numberOfLeadingZeros(~(first << 24));
        number = first & 0x7F >> leadingOnes;
        for (int i = 1; i < leadingOnes; i++) {
            number = number << 6 | (in.unsigned(8) & 0x3F);
        }
        length = switch (lengthCode) {
            case 1 -> 192;
            case 2, 3, 4, 5 -> 144 << lengthCode;
            case 6 -> in.smallUnsigned(8) + 1;
            case 7 -> in.smallUnsigned(16) + 1;
            default -> 1 << lengthCode;
        };
        in.unsigned(rateCode < 12 ? 0 : rateCode == 12 ? 8 : 16);
        return in.checksum(Crc.FLAC_HEADER) == in.smallUnsigned(8) ? assignment : -1;
    }

    private boolean subframe(long[] out, int fullBits) throws IOException {
        int type = in.smallUnsigned(7);
        int wastedBits = in.unsigned(1) == 1 ? in.unary() + 1 : 0;
        int ownBits = fullBits - wastedBits;
        if (ownBits < 1) {
            return false;
        }
        if (type == 0) {
            Arrays.fill(out, 0, length, in.signed(ownBits));
        } else if (type == 1) {
            plain(out, 0, length, ownBits);
        } else if (!predicted(out, type, ownBits)) {
            return false;
        }
        for (int i = 0; wastedBits > 0 && i < length; i++) {
            out[i] <<= wastedBits;
        }
        return true;
    }

    private boolean predicted(long[] out, int type, int ownBits) throws IOException {
        boolean fixed = type >= 8 && type <= 12;
        int order = fixed ? type - 8 : type - 31;
        if (!(fixed || (type >= 32 && type < 64)) || order > length) {
            return false;
        }
        plain(out, 0, order, ownBits);
        int[] coefficients = fixed ? FIXED_PREDICTORS[order] : new int[order];
        int shift = 0;
        if (!fixed) {
            int precision = in.smallUnsigned(4) + 1;
            shift = (int) in.signed(5);
            for (int k = 0; k < order; k++) {
                coefficients[k] = (int) in.signed(precision);
            }
        }
        if (shift < 0 || !residual(out, order)) {
            return false;
        }
        for (int i = order; i < length; i++) {
            long prediction = 0;
            for (int k = 0; k < order; k++) {
                prediction += coefficients[k] * out[i - 1 - k];
            }
            out[i] += prediction >> shift;
        }
        return true;
    }

    /** The prediction's errors, in partitions that each have a Rice code of their own. */
    private boolean residual(long[] out, int order) throws IOException {
        int parameterBits = 4 + in.smallUnsigned(2);
        int partitionOrder = in.smallUnsigned(4);
        int each = length >> partitionOrder;
        if (parameterBits > 5 || each << partitionOrder != length || each < order) {
            return false;
        }
        for (int i = order, end = each; end <= length; i = end, end += each) {
            int parameter = in.smallUnsigned(parameterBits);
            if (parameter == (1 << parameterBits) - 1) {
                plain(out, i, end, in.smallUnsigned(5));
                continue;
            }
            for (int at = i; at < end; at++) {
                long folded = (long) in.unary() << parameter | in.unsigned(parameter);
                out[at] = folded >>> 1 ^ -(folded & 1);
            }
        }
        return true;
    }

    private void plain(long[] out, int from, int to, int ownBits) throws IOException {
        for (int i = from; i < to; i++) {
            out[i] = in.signed(ownBits);
        }
    }

    private void restoreStereo(int assignment) {
        for (int i = 0; assignment >= LEFT_AND_SIDE && i < length; i++) {
            long first = samples[0][i];
            long second = samples[1][i];
            if (assignment == LEFT_AND_SIDE) {
                samples[1][i] = first - second;
            } else if (assignment == SIDE_AND_RIGHT) {
                samples[0][i] = first + second;
            } else {
                long sum = first << 1 | (second & 1);
                samples[0][i] = (sum + second) >> 1;
                samples[1][i] = (sum - second) >> 1;
            }
        }
    }
}
