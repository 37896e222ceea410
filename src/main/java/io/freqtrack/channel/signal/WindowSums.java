package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.data.Window.Reference;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * The sums of one window. They are of differences from its first estimate, so that a millihertz survives beside a large
 * centre or offset, and are taken in the order of the estimates, so that they do not depend on the blocks' cuts.
 */
public final class WindowSums {
    long missingSamples;
    /** Whether the rate, the centre or the estimator changed within the window. */
    boolean mixed;

    private long count;
    private double centerHz;
    private double pivotHz;
    private double sum;
    private double sumOfSquares;
    private double minOffsetHz = Double.POSITIVE_INFINITY;
    private double maxOffsetHz = Double.NEGATIVE_INFINITY;

    private Reference reference = Reference.NONE;
    private long errorCount;
    private double errorSum;
    private double errorSumOfSquares;

    public void addEstimates(Track track, int from, int to) {
        double[] offsetsHz = track.offsetsHz();
        if (count == 0) {
            centerHz = track.centerFrequencyHz();
            pivotHz = offsetsHz[from];
        }
        double retunedHz = track.centerFrequencyHz() - centerHz;
        double pivot = pivotHz - retunedHz;
        double total = sum;
        double squares = sumOfSquares;
        double min = minOffsetHz - retunedHz;
        double max = maxOffsetHz - retunedHz;
        for (int i = from; i < to; i++) {
            double offset = offsetsHz[i];
            double deviation = offset - pivot;
            total += deviation;
            squares += deviation * deviation;
            // Branches, since Math.min and Math.max would chain each estimate to the one before.
            if (offset < min) {
                min = offset;
            }
            if (offset > max) {
                max = offset;
            }
        }
        sum = total;
        sumOfSquares = squares;
        minOffsetHz = min + retunedHz;
        maxOffsetHz = max + retunedHz;
        count += to - from;
    }

    /**
     * Adds errors against a polynomial in seconds, wrapped at the sample rate.
     *
     * @param wholeSamples with {@code rest}, the position of the track's first estimate after the polynomial's origin
     */
    public void addErrors(
            Reference kind,
            double[] referenceHz,
            Track track,
            long wholeSamples,
            double rest,
            double rateHz,
            int from,
            int to) {
        double[] offsetsHz = track.offsetsHz();
        double constantHz = referenceHz[0] - track.centerFrequencyHz();
        double period = 1 / rateHz;
        double step = (double) track.sampleStep();
        double whole = (double) wholeSamples + from * step;
        double total = errorSum;
        double squares = errorSumOfSquares;
        for (int i = from; i < to; i++, whole += step) {
            double error = offsetsHz[i] - constantHz;
            if (referenceHz.length > 1) {
                error -= varyingPart(referenceHz, (whole + rest) * period);
            }
            if (Math.abs(error) > rateHz / 2) {
                error -= rateHz * Math.rint(error / rateHz);
            }
            total += error;
            squares += error * error;
        }
        errorSum = total;
        errorSumOfSquares = squares;
        errorCount += to - from;
        if (reference != Reference.BLOCK) {
            reference = kind;
        }
    }

    double meanOffsetHz() {
        return pivotHz + sum / (double) count;
    }

    double widestDeviationHz() {
        return Math.max(maxOffsetHz - meanOffsetHz(), meanOffsetHz() - minOffsetHz);
    }

    /** NaN stands for a figure that cannot be told. */
    Window toWindow(
            String channel,
            String estimator,
            long startMillis,
            long lengthMillis,
            double snrDb,
            double expectedRmseHz,
            boolean partial) {
        double mean = sum / (double) count;
        return new Window(
                channel,
                estimator,
                startMillis,
                startMillis + lengthMillis,
                count,
                centerHz + meanOffsetHz(),
                Math.sqrt(Math.max(0, sumOfSquares / (double) count - mean * mean)),
                centerHz + minOffsetHz,
                centerHz + maxOffsetHz,
                reference,
                finiteOrNull(Math.sqrt(errorSumOfSquares / (double) errorCount)),
                finiteOrNull(errorSum / (double) errorCount),
                finiteOrNull(snrDb),
                finiteOrNull(expectedRmseHz),
                missingSamples,
                partial);
    }

    void save(StateWriter out) {
        out.putLong(missingSamples).putBoolean(mixed).putLong(count);
        out.putDouble(centerHz).putDouble(pivotHz).putDouble(sum).putDouble(sumOfSquares);
        out.putDouble(minOffsetHz).putDouble(maxOffsetHz).putEnum(reference);
        out.putLong(errorCount).putDouble(errorSum).putDouble(errorSumOfSquares);
    }

    static WindowSums restore(StateReader in) {
        WindowSums sums = new WindowSums();
        sums.missingSamples = in.getLong();
        sums.mixed = in.getBoolean();
        sums.count = in.getLong();
        sums.centerHz = in.getDouble();
        sums.pivotHz = in.getDouble();
        sums.sum = in.getDouble();
        sums.sumOfSquares = in.getDouble();
        sums.minOffsetHz = in.getDouble();
        sums.maxOffsetHz = in.getDouble();
        sums.reference = in.getEnum(Reference.class);
        sums.errorCount = in.getLong();
        sums.errorSum = in.getDouble();
        sums.errorSumOfSquares = in.getDouble();
        return sums;
    }

    private static double varyingPart(double[] polynomial, double seconds) {
        double value = 0;
        for (int power = polynomial.length - 1; power >= 1; power--) {
            value = (value + polynomial[power]) * seconds;
        }
        return value;
    }

    private static @Nullable Double finiteOrNull(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
