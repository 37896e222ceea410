package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Fits a parabola to one window's phase, in samples and cycles. Where the phase is not tied, a segment with a phase of
 * its own begins.
 *
 * <p>The errors come from the residual. That understates noise which is slower than the front end's, such as wander or
 * that of a narrow receiver. So the means of a few dozen cells are fitted too, and their residual counts where it is
 * clearly the larger.
 */
final class PhaseFit {
    private static final int CELLS = 32;
    private static final int FEWEST_IN_CELL = 4;
    private static final int FEWEST_DEGREES_OF_FREEDOM = 3;

    private final ParabolaFit samples = new ParabolaFit();
    private final ParabolaFit cells = new ParabolaFit();
    private final double cellSamples;

    private long inCell;
    private double cellWeight;
    private double cellTime;
    private double cellSquare;
    private double cellPhase;

    PhaseFit(double windowSamples) {
        cellSamples = Math.max(FEWEST_IN_CELL, windowSamples / CELLS);
    }

    void beginSegment() {
        closeCell();
        samples.beginSegment();
        cells.beginSegment();
    }

    void add(double time, double phase, double weight) {
        samples.add(time, time * time, phase, weight);
        cellWeight += weight;
        cellTime += weight * time;
        cellSquare += weight * time * time;
        cellPhase += weight * phase;
        if ((double) ++inCell >= cellSamples) {
            closeCell();
        }
    }

    /**
     * The frequency and drift at time 0.
     *
     * @param density the noise's density at the signal, over that of white noise of the same power
     * @param leastVariance what a sample of weight 1 is known to have; NaN where nothing is
     */
    Fit atTimeZero(double density, double leastVariance) {
        if (samples.degreesOfFreedom() < FEWEST_DEGREES_OF_FREEDOM) {
            return Fit.NONE;
        }
        closeCell();
        double variance = samples.residualVariance() * density;
        long freedom = cells.degreesOfFreedom();
        if (freedom >= FEWEST_DEGREES_OF_FREEDOM
                && cells.residualVariance() > variance * (1 + 4 * Math.sqrt(2.0 / (double) freedom))) {
            variance = cells.residualVariance();
        }
        if (leastVariance > variance) {
            variance = leastVariance;
        }
        return new Fit(
                samples.slope(),
                Math.sqrt(variance * samples.slopeVariance()),
                samples.curvature(),
                Math.sqrt(variance * samples.curvatureVariance()));
    }

    private void closeCell() {
        if (inCell > 0) {
            cells.add(cellTime / cellWeight, cellSquare / cellWeight, cellPhase / cellWeight, cellWeight);
            inCell = 0;
            cellWeight = cellTime = cellSquare = cellPhase = 0;
        }
    }

    void save(StateWriter out) {
        samples.save(out);
        cells.save(out);
        out.putLong(inCell)
                .putDouble(cellWeight)
                .putDouble(cellTime)
                .putDouble(cellSquare)
                .putDouble(cellPhase);
    }

    void restore(StateReader in) {
        samples.restore(in);
        cells.restore(in);
        inCell = in.getLong();
        cellWeight = in.getDouble();
        cellTime = in.getDouble();
        cellSquare = in.getDouble();
        cellPhase = in.getDouble();
    }
}
