package io.freqtrack.dsp.carrier;

import io.freqtrack.dsp.find.loop.Course;
import io.freqtrack.dsp.find.loop.SweepFit;
import io.freqtrack.dsp.find.loop.SweepSearch;
import io.freqtrack.dsp.math.Phasor;

/** Looks for a carrier in a stretch of a mixer's output, and starts a {@link PhaseLockedLoop} where it begins. */
public final class Acquisition {
    public static final int NOT_FOUND = -1;

    /** The carrier's energy over the noise density. Noise alone gives about 10. */
    private static final double LEAST_SNR = 32;

    /** The same over the noise right beside it, which is told from so many blocks' means. */
    private static final double LEAST_NEAR_SNR = 22;

    private static final int BLOCKS = 16;

    private final double[] re;
    private final double[] im;
    private final double[] mixerCycles;
    private final int count;
    /** The straight line through the mixer's steps. */
    private final Course mixer;
    /** At each sample, the mixer's phase less that line's. */
    private final double[] wander;

    /** Takes over the arrays. {@code mixerCycles} holds the phase step that the mixer took out of each sample. */
    public Acquisition(double[] re, double[] im, double[] mixerCycles) {
        this.re = re;
        this.im = im;
        this.mixerCycles = mixerCycles;
        count = re.length;
        double middle = (count - 1) / 2.0;
        double mean = 0;
        double moment = 0;
        for (int i = 0; i < count; i++) {
            mean += mixerCycles[i] / count;
            moment += (i - middle) * (mixerCycles[i] - mixerCycles[0]);
        }
        mixer = new Course(middle, 0, mean, 12 * moment / (count * ((double) count * count - 1)));
        wander = new double[count];
        Phasor phasor = new Phasor();
        for (int i = 1; i < count; i++) {
            wander[i] = wander[i - 1] + mixerCycles[i] - mixer.cyclesAt(i);
            phasor.set(Phasor.phaseOf(wander[i]));
            double x = re[i];
            re[i] = x * phasor.cos - im[i] * phasor.sin;
            im[i] = x * phasor.sin + im[i] * phasor.cos;
        }
    }

    /**
     * Returns the sample that the loop must take first, or {@link #NOT_FOUND}. It spoils the samples.
     *
     * @param cyclesSpan how far the carrier may be from the mixer
     * @param slopeSpan the same for its slope, in cycles per length squared
     * @param leastShare of the power, that the carrier must hold
     */
    public int start(PhaseLockedLoop loop, double cyclesSpan, double slopeSpan, double leastShare) {
        SweepFit fit = new SweepSearch(count / 2.0, cyclesSpan, slopeSpan / count / count).fit(re, im, count);
        int onset = fit.onset().likely();
        // The slope of a carrier that has only just begun is a guess, and the next look will know better.
        if (!(fit.snr() >= LEAST_SNR) || onset > count / 2) {
            return NOT_FOUND;
        }
        Course course = fit.course();
        course.mixDown(re, im, count, 0);
        double amplitude = 0;
        double inPhase = 0;
        double quadrature = 0;
        for (int i = onset; i < count; i++) {
            amplitude += re[i] / (count - onset);
            inPhase += re[i] * re[i] / (count - onset);
            quadrature += im[i] * im[i] / (count - onset);
        }
        if (amplitude * amplitude <= leastShare * (inPhase + quadrature) || !standsOut(onset, amplitude)) {
            return NOT_FOUND;
        }
        double cycles = mixer.cyclesAt(onset) + course.cyclesAt(onset - 0.5);
        double phase = course.phaseAt(onset) - wander[onset];
        loop.start(phase - cycles + mixerCycles[onset], cycles, mixer.slope() + course.slope());
        loop.setLevels(amplitude, Math.max(0, inPhase - amplitude * amplitude), quadrature);
        return onset;
    }

    /** False for narrow noise, which is a line against the floor further out. The carrier must be on the real axis. */
    private boolean standsOut(int onset, double amplitude) {
        int length = (count - onset) / BLOCKS;
        double scatter = 0;
        for (int first = count - BLOCKS * length; first < count; first += length) {
            double meanRe = -amplitude;
            double meanIm = 0;
            for (int i = first; i < first + length; i++) {
                meanRe += re[i] / length;
                meanIm += im[i] / length;
            }
            scatter += (meanRe * meanRe + meanIm * meanIm) / BLOCKS;
        }
        return BLOCKS * amplitude * amplitude >= LEAST_NEAR_SNR * scatter;
    }
}
