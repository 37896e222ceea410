package io.freqtrack.dsp;

import io.freqtrack.Internal;
import io.freqtrack.dsp.filter.BoxcarDesign;
import io.freqtrack.dsp.filter.ButterworthDesign;
import io.freqtrack.dsp.filter.ErlangDesign;
import io.freqtrack.dsp.filter.Filter;
import io.freqtrack.dsp.filter.FilterDesign;
import io.freqtrack.dsp.filter.HopTables;
import io.freqtrack.dsp.filter.ImpulseResponse;
import io.freqtrack.dsp.filter.KayDesign;
import io.freqtrack.dsp.math.Bisection;
import io.freqtrack.dsp.math.BoundedCache;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * What a smoother does, known before any data. It is safe to share between threads.
 *
 * <pre>{@code
 * SmootherDesign design = SmootherDesign.of(SmootherSpec.of(Smoother.KAY, 101));
 * double rmseHz = design.expectedRmseCycles(Domain.UNWRAPPED, 20) * sampleRateHz;
 * }</pre>
 */
public final class SmootherDesign {
    /** Every channel's state names its smoothers, and each restore or copy of it asks for their designs. */
    private static final BoundedCache<SmootherSpec, SmootherDesign> CACHE =
            new BoundedCache<>(1024, SmootherDesign::new);

    private final int length;
    private final FilterDesign design;
    private final double delaySamples;
    private final ImpulseResponse.Sums sums;
    private ImpulseResponse.@Nullable Correlations correlations;
    private @Nullable HopTables hopTables;

    private SmootherDesign(SmootherSpec spec) {
        length = spec.length();
        design = filterDesign(spec);
        delaySamples = design.delaySamples();
        sums = ImpulseResponse.sums(design, length);
    }

    public static SmootherDesign of(SmootherSpec spec) {
        return CACHE.get(spec);
    }

    /** The group delay at dc, the paper's q. An estimator lags by half a sample more. */
    public double delaySamples() {
        return delaySamples;
    }

    /** The product of two samples describes the instant between them. */
    @Internal
    public double estimatorDelaySamples() {
        return delaySamples + 0.5;
    }

    /** The white-noise gain, {@code Σ h[m]²}. */
    public double wngLowPass() {
        return sums.wngLowPass();
    }

    /** The white-noise gain behind the differentiator, {@code Σ (h[m] - h[m-1])²}, which decides the variance. */
    public double wngBandPass() {
        return sums.wngBandPass();
    }

    /** The fewest inputs after which under 1e-6 of {@code Σ|h|} still lies before the first. */
    public int settlingLength() {
        return sums.settlingLength();
    }

    /** {@code Σ m² h[m]}: minus the response's second derivative at dc. */
    @Internal
    public double secondMoment() {
        return design.secondMoment();
    }

    /** The lowest frequency at which the gain is down by 3 dB, in cycles per sample; 1/2 if there is none. */
    public double bandwidthCycles() {
        double stride = 1 / (16.0 * length);
        double passes = 0;
        while (passes + stride < 0.5 && passesHalfPower(passes + stride)) {
            passes += stride;
        }
        double edge = Math.min(0.5, passes + stride);
        return passesHalfPower(edge) ? edge : Bisection.lastTrue(this::passesHalfPower, passes, edge);
    }

    /** {@code h[0]} to {@code h[count - 1]}, read from the filter that the estimators run. */
    public double[] impulseResponse(int count) {
        return ImpulseResponse.first(design, count);
    }

    /** The frequency response, at a frequency in cycles per sample. */
    @Internal
    public Complex response(double cycles) {
        return design.response(2 * Math.PI * (cycles - Math.rint(cycles)));
    }

    /** The coefficients of the filter that runs, by name. {@code docs/estimators.md} gives their formulas. */
    @Internal
    public Map<String, double[]> coefficients() {
        return new TreeMap<>(design.coefficients());
    }

    /**
     * The RMSE, in cycles per sample, that white noise causes on a steady tone near 0 Hz. It is derived, not measured.
     *
     * @return NaN below the threshold, where the theory is off by more than about 5%
     */
    public double expectedRmseCycles(Domain domain, double snrDb) {
        return new ErrorTheory(this, domain, NoiseCorrelation.WHITE).rmseCycles(StrictMath.pow(10, snrDb / 10), 0, 0);
    }

    @Internal
    public Filter newFilter() {
        return design.newFilter();
    }

    /** Whether its filters skip the outputs that are not emitted. */
    static boolean hops(SmootherSpec spec, int every) {
        return !spec.smoother().isFinite() && HopTables.suit(spec.length(), every);
    }

    synchronized HopTables hopTables() {
        if (hopTables == null) {
            hopTables = new HopTables(design);
        }
        return hopTables;
    }

    /** The autocorrelations at {@code lags} lags or more. */
    synchronized ImpulseResponse.Correlations correlations(int lags) {
        if (lags == 1) {
            return new ImpulseResponse.Correlations(new double[] {wngLowPass()}, new double[] {wngBandPass()});
        }
        if (correlations == null || correlations.lowPass().length < lags) {
            correlations = ImpulseResponse.correlations(design, sums.extent(), lags);
        }
        return correlations;
    }

    private boolean passesHalfPower(double cycles) {
        return response(cycles).norm() > Math.sqrt(0.5);
    }

    private static FilterDesign filterDesign(SmootherSpec spec) {
        int length = spec.length();
        return switch (spec.smoother()) {
            case REC -> new BoxcarDesign(length, 1);
            case KAY -> new KayDesign(length);
            case CIC -> new BoxcarDesign((length - 1) / spec.stages() + 1, spec.stages());
            case ERL -> ErlangDesign.weight(length, spec.shape());
            case LSQ -> ErlangDesign.quadraticFit(length, spec.shape());
            case BUT -> new ButterworthDesign(length, spec.order());
        };
    }
}
