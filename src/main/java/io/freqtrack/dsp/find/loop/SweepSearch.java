package io.freqtrack.dsp.find.loop;

import io.freqtrack.dsp.math.Fft;
import java.util.Arrays;

/**
 * Finds a linear sweep near zero frequency by maximum likelihood: an FFT for each slope, then Newton's method.
 *
 * @param pivot the position at which the frequency is known best; it may lie outside the samples
 * @param cyclesSpan how far from zero the frequency may be there, per sample
 * @param slopeSpan how far from zero the slope may be, in cycles per sample squared
 */
public record SweepSearch(double pivot, double cyclesSpan, double slopeSpan) {
    /** In cycles per length squared. A slope halfway between two loses half a decibel. */
    private static final double SLOPE_STEP = 3;
    /** The noise is measured over this many resolution cells on each side of the peak. */
    private static final int NOISE_CELLS = 24;

    private static final double STRONGER = 1.4;
    private static final int REFINEMENTS = 4;

    /** Searches the first {@code count} samples, at least 64, and leaves them as they are. */
    public SweepFit fit(double[] re, double[] im, int count) {
        double reach = cyclesSpan + slopeSpan * Math.max(Math.abs(pivot), Math.abs(count - pivot));
        int group = (int) Math.max(1, 0.3 / (reach + 0.5 * NOISE_CELLS / count));
        Samples samples = new Samples(re, im, count, group);
        double offset = (group - 1) / 2.0;
        Course coarse = new SweepSearch((pivot - offset) / group, cyclesSpan * group, slopeSpan * group * group)
                .bestOnGrid(samples);
        Course course = samples.refine(coarse);
        double amplitude = samples.mixDown(course);
        double[] inPhase = samples.inPhase();
        double snr = samples.snr(amplitude);
        Onset onset = Onset.of(inPhase, amplitude, amplitude * amplitude * samples.count / snr);
        return new SweepFit(
                new Course(
                        course.at() * group + offset,
                        course.phase() + samples.meanPhase,
                        course.cycles() / group,
                        course.slope() / group / group),
                amplitude,
                snr,
                onset.times(group));
    }

    private Course bestOnGrid(Samples samples) {
        int size = samples.fft.size();
        int bins = (int) Math.min(size / 2.0 - 1, Math.ceil(cyclesSpan * size));
        double step = SLOPE_STEP / samples.count / samples.count;
        int steps = (int) Math.round(slopeSpan / step);
        Course best = new Course(pivot, 0, 0, 0);
        double most = 0;
        for (int i = -steps; i <= steps; i++) {
            samples.load(new Course(pivot, 0, 0, i * step));
            samples.transform();
            for (int bin = -bins; bin <= bins; bin++) {
                if (samples.power(bin) > most) {
                    most = samples.power(bin);
                    best = new Course(pivot, 0, (double) bin / size, i * step);
                }
            }
        }
        return best;
    }

    /** The means of groups of samples, which are all that a narrow search needs, and a working copy of them. */
    private static final class Samples {
        final int count;
        final Fft fft;
        private final double[] meansRe;
        private final double[] meansIm;
        private final double[] re;
        private final double[] im;
        /** What {@link #mixDown} took out besides the course. */
        double meanPhase;

        Samples(double[] allRe, double[] allIm, int all, int group) {
            count = all / group;
            meansRe = new double[count];
            meansIm = new double[count];
            for (int i = 0; i < count * group; i++) {
                meansRe[i / group] += allRe[i] / group;
                meansIm[i / group] += allIm[i] / group;
            }
            fft = Fft.of(Integer.highestOneBit(3 * count));
            re = new double[fft.size()];
            im = new double[fft.size()];
        }

        void load(Course course) {
            System.arraycopy(meansRe, 0, re, 0, count);
            System.arraycopy(meansIm, 0, im, 0, count);
            course.mixDown(re, im, count, 0);
        }

        void transform() {
            Arrays.fill(re, count, re.length, 0);
            Arrays.fill(im, count, im.length, 0);
            fft.forward(re, im);
        }

        double power(int bin) {
            int i = bin & (re.length - 1);
            return re[i] * re[i] + im[i] * im[i];
        }

        /** Turns the working copy so that a carrier on this course is real, and returns its amplitude. */
        double mixDown(Course course) {
            load(course);
            double sumRe = 0;
            double sumIm = 0;
            for (int i = 0; i < count; i++) {
                sumRe += re[i];
                sumIm += im[i];
            }
            meanPhase = StrictMath.atan2(sumIm, sumRe) / (2 * Math.PI);
            new Course(0, meanPhase, 0, 0).mixDown(re, im, count, 0);
            return Math.sqrt(sumRe * sumRe + sumIm * sumIm) / count;
        }

        /** Fits a parabola to the phase that is left, for as long as that makes the carrier stronger. */
        Course refine(Course start) {
            Course course = start;
            double amplitude = mixDown(course);
            double middle = (count - 1) / 2.0;
            double n = count;
            for (int round = 0; round < REFINEMENTS; round++) {
                double linear = 0;
                double square = 0;
                for (int i = 0; i < count; i++) {
                    linear += im[i] * (i - middle);
                    square += im[i] * (i - middle) * (i - middle);
                }
                double scale = 1 / (2 * Math.PI * amplitude * n * n * n);
                Course next = course.plus(new Course(middle, 0, 12 * linear * scale, 360 * square * scale / (n * n)));
                double nextAmplitude = mixDown(next);
                if (!(nextAmplitude > amplitude)) {
                    break;
                }
                course = next;
                amplitude = nextAmplitude;
            }
            return course;
        }

        double[] inPhase() {
            return Arrays.copyOf(re, count);
        }

        /**
         * Of the carrier in the working copy, which it spoils. The noise is that of the noisier side, so that a skirt or
         * an edge is no line. It is 0 beside a stronger line, whose sideband this may be.
         */
        double snr(double amplitude) {
            for (int i = 0; i < count; i++) {
                re[i] -= amplitude;
            }
            transform();
            int bins = Math.min(re.length / 2, NOISE_CELLS * re.length / count);
            double[] above = sortedPowers(1, bins);
            double[] below = sortedPowers(-bins, bins);
            double own = amplitude * amplitude * count * count;
            double median = Math.max(Double.MIN_NORMAL, Math.max(above[bins / 2], below[bins / 2]));
            return Math.max(above[bins - 1], below[bins - 1]) > STRONGER * own ? 0 : own * StrictMath.log(2) / median;
        }

        private double[] sortedPowers(int firstBin, int bins) {
            double[] powers = new double[bins];
            Arrays.setAll(powers, i -> power(firstBin + i));
            Arrays.sort(powers);
            return powers;
        }
    }
}
