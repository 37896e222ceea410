package io.freqtrack.channel.reading;

import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.reading.BlindErrorMeter;
import io.freqtrack.dsp.reading.PhaseSteps;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * One estimator's readings. It adds the error of the estimator's track to each, and holds it until the estimates, which
 * lag behind the samples, have left the window too.
 */
public final class EstimatorReadings {
    /** About how much of the heap it takes while it measures. */
    public static final int STATE_BYTES = 1200;

    private static final int WAITING_BYTES = 350;
    /** Past this many, the oldest go out ahead of their windows. */
    private static final int MOST_WAITING = 1024;
    /** Noise alone gives a track a blind RMSE of about twice this, times the root of the smoother's noise gain. */
    private static final double NOISE_CYCLES = 0.12;

    private final String channel;
    private final NamedEstimator estimator;
    private final ArrayDeque<Reading> waiting = new ArrayDeque<>(0);

    private @Nullable BlindErrorMeter meter;
    /** Whether the track was last seen to wander in noise, and no carrier has come since. */
    private boolean inNoise;

    public EstimatorReadings(String channel, NamedEstimator estimator) {
        this.channel = channel;
        this.estimator = estimator;
    }

    /**
     * Takes an estimate for each of the last {@code count} samples that {@link SignalReadings} took.
     *
     * @param unsettled how many of the leading ones are not settled
     * @param skipped how many samples came before them in that call
     */
    public void take(double[] cycles, int unsettled, int count, int skipped, @Nullable NoiseCorrelation noise) {
        if (meter == null) {
            meter = new BlindErrorMeter(estimator.spec().smoother(), noise == null ? NoiseCorrelation.WHITE : noise);
        }
        if (unsettled > 0) {
            meter.breakOff();
        }
        meter.add(cycles, unsettled, count, PhaseSteps.ofThisThread(), skipped);
    }

    /** The next estimate does not follow the last. */
    public void breakOff() {
        if (meter != null) {
            meter.breakOff();
        }
    }

    /** The errors so far tell nothing of those to come. */
    public void forgetErrors() {
        inNoise = false;
        meter = null;
    }

    void add(WindowReading shared, ReadingContext context) {
        double rmseCycles = meter == null ? Double.NaN : meter.closeWindow();
        inNoise = shared.noise() && (inNoise || wanders(rmseCycles));
        if (shared.flipping() || inNoise) {
            rmseCycles = Double.NaN;
            meter = null;
        }
        waiting.add(shared.toReading(channel, estimator.name(), rmseCycles, context));
    }

    /** On noise an unwrapping track roams the whole band, too slowly for the meter to see. */
    private boolean wanders(double rmseCycles) {
        double noiseGain = SmootherDesign.of(estimator.spec().smoother()).wngLowPass();
        return estimator.spec().domain() == Domain.UNWRAPPED && rmseCycles > NOISE_CYCLES * Math.sqrt(noiseGain);
    }

    /** Sends the readings of the windows that end at or before an instant. */
    public void sendUpTo(long endMillis, ChannelOutput out) {
        while (!waiting.isEmpty() && waiting.getFirst().endMillis() <= endMillis) {
            out.reading(waiting.removeFirst());
        }
    }

    /** Sends the oldest readings, where too many wait. */
    public void sendOverdue(ChannelOutput out) {
        while (waiting.size() > MOST_WAITING) {
            out.reading(waiting.removeFirst());
        }
    }

    /** Keeps what an estimator of the same name had yet to send. */
    public void takeOverFrom(EstimatorReadings old) {
        waiting.addAll(old.waiting);
    }

    public long backlogBytes() {
        return (long) WAITING_BYTES * waiting.size();
    }

    public void save(StateWriter out) {
        out.putBoolean(inNoise).putBoolean(meter != null);
        if (meter != null) {
            meter.save(out);
        }
        out.putInt(waiting.size());
        waiting.forEach(reading -> StoredReading.save(reading, out));
    }

    public void restore(StateReader in) {
        inNoise = in.getBoolean();
        meter = in.getBoolean() ? BlindErrorMeter.restore(in) : null;
        for (int left = in.getCount(); left > 0; left--) {
            waiting.add(StoredReading.restore(channel, estimator.name(), in));
        }
    }
}
