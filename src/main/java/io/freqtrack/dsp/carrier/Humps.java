package io.freqtrack.dsp.carrier;

/** Reads a power spectrum for signals that have no line, and are about as wide as the passband. */
final class Humps {
    /** Half of the window that a hump is weighed with, in output rates. */
    private static final double REACH_CYCLES = 0.45;
    /** In fewer bins either side, a hump shows as a line. */
    private static final int LEAST_REACH_BINS = 3;
    /** In standard deviations of a score that noise alone gives. */
    private static final double DEVIATIONS = 4;
    /** FSK must stand this far over the noise beside it for its envelope to be even. */
    private static final double FSK_RATIO = 3;
    /** Noise whose rms width is under this many output rates has an even envelope too, for a while. */
    private static final double LEAST_FSK_WIDTH = 0.05;

    private final PowerSpectrum spectrum;
    private final int factor;
    private final boolean realInput;
    private final int reach;
    private final int flank;

    Humps(PowerSpectrum spectrum, int factor, boolean realInput) {
        this.spectrum = spectrum;
        this.factor = factor;
        this.realInput = realInput;
        reach = (int) (REACH_CYCLES * spectrum.size() / factor);
        flank = Math.min(reach, spectrum.size() / 2 - reach - 1);
    }

    boolean areResolved() {
        return reach >= LEAST_REACH_BINS;
    }

    /** The bin in this range with the highest score. */
    int strongest(double lowBin, double highBin) {
        int steps = (int) Math.ceil((highBin - lowBin) / Math.max(1, reach / 16));
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int i = 0; i <= steps; i++) {
            int bin = (int) Math.rint(lowBin + (highBin - lowBin) * i / Math.max(1, steps));
            double score = score(bin);
            if (score > bestScore) {
                bestScore = score;
                best = bin;
            }
        }
        return best;
    }

    /** The level in a window around the bin, less that on both sides, which takes out a sloping floor. */
    double score(int bin) {
        return level(bin) - (mean(bin - reach - flank) + mean(bin + reach + 1)) / 2;
    }

    /** The most that noise alone would add to the score. */
    double doubt(int bin) {
        return DEVIATIONS * 1.5 * level(bin) / Math.sqrt(spectrum.frames() * 2.0 * reach);
    }

    /** The signal's power, in the input's units. */
    double power(int bin) {
        return spectrum.powerOf(score(bin) * 4 * reach / 3);
    }

    boolean couldBeFsk(int bin) {
        double floor = Math.max(mean(bin - reach - flank), mean(bin + reach + 1));
        double weight = 0;
        double moment = 0;
        double square = 0;
        for (int i = -reach; i <= reach; i++) {
            double excess = at(bin + i) - floor;
            weight += excess;
            moment += i * excess;
            square += i * i * excess;
        }
        double leastBins = LEAST_FSK_WIDTH * spectrum.size() / factor;
        return level(bin) > FSK_RATIO * floor
                && square / weight - moment * moment / (weight * weight) > leastBins * leastBins;
    }

    /** The weights are a parabola, under which two tones score highest at their middle. */
    private double level(int bin) {
        double sum = 0;
        double weights = 0;
        for (int i = -reach; i <= reach; i++) {
            double weight = (reach + 1) * (reach + 1) - i * i;
            sum += weight * at(bin + i);
            weights += weight;
        }
        return sum / weights;
    }

    private double mean(int firstBin) {
        double sum = 0;
        for (int i = 0; i < flank; i++) {
            sum += at(firstBin + i);
        }
        return sum / flank;
    }

    /** Of real samples, the mirror image and the constant offset are left out. */
    private double at(int bin) {
        return realInput && (bin < 2 || bin > spectrum.size() / 2) ? 0 : spectrum.at(bin);
    }
}
