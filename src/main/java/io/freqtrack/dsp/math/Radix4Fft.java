package io.freqtrack.dsp.math;

/** The arithmetic of {@link Fft}: decimation in time, two radix-2 passes at once. */
final class Radix4Fft {
    private final int size;
    /** The pairs of indices that bit reversal exchanges. */
    private final int[] swaps;
    /** For the pass that joins four transforms of q points, from 6q on: w, w² and w³ of each butterfly. */
    private final double[] twiddles;

    Radix4Fft(int size) {
        this.size = size;
        int bits = Integer.numberOfTrailingZeros(size);
        swaps = new int[size - (1 << ((bits + 1) / 2))];
        for (int i = 1, next = 0; i < size; i++) {
            int reversed = Integer.reverse(i) >>> (Integer.SIZE - bits);
            if (i < reversed) {
                swaps[next++] = i;
                swaps[next++] = reversed;
            }
        }
        twiddles = new double[3 * size];
        Phasor phasor = new Phasor();
        for (int quarter = 1; quarter <= size / 4; quarter *= 2) {
            for (int i = 0; i < 3 * quarter; i++) {
                int butterfly = i / 3;
                phasor.set(Phasor.phaseOf(-0.25 * butterfly * (i % 3 + 1) / quarter));
                twiddles[6 * quarter + 2 * i] = phasor.cos;
                twiddles[6 * quarter + 2 * i + 1] = phasor.sin;
            }
        }
    }

    void transform(double[] re, double[] im, double[] outRe, double[] outIm) {
        reverseBits(re, outRe);
        reverseBits(im, outIm);
        int quarter = 1;
        if (Integer.numberOfTrailingZeros(size) % 2 == 1) {
            joinPairs(outRe);
            joinPairs(outIm);
            quarter = 2;
        }
        for (; quarter < size; quarter *= 4) {
            joinFours(outRe, outIm, quarter);
        }
    }

    private void reverseBits(double[] from, double[] values) {
        if (from != values) {
            System.arraycopy(from, 0, values, 0, size);
        }
        for (int i = 0; i < swaps.length; i += 2) {
            double first = values[swaps[i]];
            values[swaps[i]] = values[swaps[i + 1]];
            values[swaps[i + 1]] = first;
        }
    }

    private void joinPairs(double[] values) {
        for (int i = 0; i < size; i += 2) {
            double second = values[i + 1];
            values[i + 1] = values[i] - second;
            values[i] += second;
        }
    }

    /** One flat loop, because HotSpot spends more on starting a short inner loop than on running it. */
    private void joinFours(double[] re, double[] im, int quarter) {
        double[] w = twiddles;
        for (int butterfly = 0; butterfly < size / 4; butterfly++) {
            int within = butterfly & (quarter - 1);
            int a = 4 * butterfly - 3 * within;
            int b = a + quarter;
            int c = b + quarter;
            int d = c + quarter;
            int t = 6 * (quarter + within);
            double bRe = re[b] * w[t + 2] - im[b] * w[t + 3];
            double bIm = re[b] * w[t + 3] + im[b] * w[t + 2];
            double cRe = re[c] * w[t] - im[c] * w[t + 1];
            double cIm = re[c] * w[t + 1] + im[c] * w[t];
            double dRe = re[d] * w[t + 4] - im[d] * w[t + 5];
            double dIm = re[d] * w[t + 5] + im[d] * w[t + 4];
            double sumRe = re[a] + bRe;
            double sumIm = im[a] + bIm;
            double differenceRe = re[a] - bRe;
            double differenceIm = im[a] - bIm;
            re[a] = sumRe + (cRe + dRe);
            im[a] = sumIm + (cIm + dIm);
            re[c] = sumRe - (cRe + dRe);
            im[c] = sumIm - (cIm + dIm);
            re[b] = differenceRe + (cIm - dIm);
            im[b] = differenceIm - (cRe - dRe);
            re[d] = differenceRe - (cIm - dIm);
            im[d] = differenceIm + (cRe - dRe);
        }
    }
}
