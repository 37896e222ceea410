package io.freqtrack.dsp;

import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.measure.Discriminator;
import io.freqtrack.dsp.measure.Measurements;
import io.freqtrack.dsp.measure.SampleGrades;
import java.util.Objects;

/**
 * Estimates the frequency of one stream of complex samples. It is for one thread at a time.
 *
 * <pre>{@code
 * Estimator estimator = new Estimator(EstimatorSpec.DEFAULT);
 * double[] cycles = new double[re.length];
 * int count = estimator.process(re, im, 0, re.length, cycles);
 * // cycles[k] * sampleRateHz is the frequency at sample 1 + k - estimator.delaySamples()
 * }</pre>
 *
 * <p>Counted over all calls, estimate k follows sample {@code 1 + k · every}, and does not depend on how the stream is
 * cut into calls. It is NaN where there is nothing to measure: at a sample that is not finite, from the 64th of a run
 * of zeros, and after those until two samples in a row have an angle. The smoother then starts afresh.
 */
public final class Estimator {
    private final int every;
    private final Discriminator discriminator = new Discriminator();
    private final DomainSmoother smoother;
    private final SampleGrades grades = new SampleGrades();
    private final double[] chunkRe = Chunk.newArray();
    private final double[] chunkIm = Chunk.newArray();
    private final double[] chunkCycles = Chunk.newArray();

    private boolean started;
    private int zeros;
    private int written;

    public Estimator(EstimatorSpec spec) {
        every = spec.every();
        smoother = new DomainSmoother(spec, false);
    }

    /** How far an estimate lags behind the sample that it follows: the smoother's delay and half a sample. */
    public double delaySamples() {
        return smoother.design().estimatorDelaySamples();
    }

    /** Begins a new stream. */
    public void reset() {
        discriminator.reset();
        smoother.reset();
        started = false;
        zeros = 0;
    }

    /**
     * Takes {@code count} samples from {@code offset} on, and writes estimates to the start of {@code cyclesOut}.
     *
     * @param cyclesOut takes frequencies in cycles per sample, from -1/2 up to 1/2; {@code count / every}, rounded up,
     *     is always room enough
     * @return how many estimates were written
     */
    public int process(double[] re, double[] im, int offset, int count, double[] cyclesOut) {
        Objects.checkFromIndexSize(offset, count, Math.min(re.length, im.length));
        long measured = (long) count - (started ? 0 : 1) - smoother.dropsBeforeNext();
        if (measured > (long) cyclesOut.length * every) {
            throw new IllegalArgumentException("cyclesOut must have room for " + ((measured - 1) / every + 1)
                    + " estimates, got " + cyclesOut.length);
        }
        Kernels.count(count);
        written = 0;
        for (int done = 0; done < count; ) {
            int size = Math.min(Chunk.SIZE, count - done);
            System.arraycopy(re, offset + done, chunkRe, 0, size);
            System.arraycopy(im, offset + done, chunkIm, 0, size);
            grades.grade(chunkRe, chunkIm, size);
            int usable = usablePrefix(size);
            if (usable > 0) {
                estimate(usable, cyclesOut);
            }
            int silent = silentRun(usable, size);
            if (silent > 0) {
                discriminator.reset();
                skip(silent, cyclesOut);
            }
            done += usable + silent;
        }
        return written;
    }

    /** How many samples come before the first that is unusable or silent. */
    private int usablePrefix(int size) {
        for (int next = 0; next < size; ) {
            int abnormal = grades.nextAbnormal(next);
            if (abnormal > next) {
                zeros = 0;
            }
            if (abnormal == size) {
                break;
            }
            zeros = Math.min(SampleGrades.SILENCE_SAMPLES, zeros + 1);
            if (grades.isUnusable(abnormal) || zeros == SampleGrades.SILENCE_SAMPLES) {
                return abnormal;
            }
            next = abnormal + 1;
        }
        return size;
    }

    /** How many samples from the end of the usable prefix on have nothing to measure. */
    private int silentRun(int from, int size) {
        int end = from;
        boolean inSilence = zeros == SampleGrades.SILENCE_SAMPLES;
        while (end < size && (grades.isUnusable(end) || (inSilence && grades.isZero(end)))) {
            end++;
        }
        return end - from;
    }

    private void estimate(int size, double[] cyclesOut) {
        Measurements measurements = Measurements.ofThisThread();
        discriminator.measure(chunkRe, chunkIm, null, size, grades.allOrdinary(), measurements);
        skip(size - measurements.count(), cyclesOut);
        int kept = smoother.process(measurements, chunkCycles);
        System.arraycopy(chunkCycles, 0, cyclesOut, written, kept);
        written += kept;
    }

    private void skip(int samples, double[] cyclesOut) {
        for (int i = 0; i < samples; i++) {
            if (started && smoother.skip()) {
                cyclesOut[written++] = Double.NaN;
            }
            started = true;
        }
    }
}
