package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.math.BoundedCache;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * The two differences of a track that tell its error. Each has a scale, by which white phase noise behind the front end
 * gives it the variance that it gives the track.
 *
 * @param noiseLag the lag of the fourth difference, {@code 1/Σh²}: it sees every error that is forgotten within it
 * @param bendLag the lag L of the second difference, which sees what the smoother rounds off a curve. That is
 *     {@code σ²/2} times the curve's second derivative, where σ² is the second central moment of h, so L is chosen to
 *     make the scale {@code (σ²/2L²)²} as well
 */
record BlindErrorDesign(int noiseLag, double noiseScale, int bendLag, double bendScale) {
    /** A longer smoother has the shape of one of this length, whose response is cheap to hold. */
    private static final int PROTOTYPE_LENGTH = 600;

    private static final BoundedCache<Key, BlindErrorDesign> CACHE = new BoundedCache<>(1024, BlindErrorDesign::design);

    private record Key(SmootherSpec smoother, NoiseCorrelation noise) {}

    static BlindErrorDesign of(SmootherSpec smoother, NoiseCorrelation noise) {
        return CACHE.get(new Key(smoother, noise));
    }

    void save(StateWriter out) {
        out.putInt(noiseLag).putDouble(noiseScale).putInt(bendLag).putDouble(bendScale);
    }

    static BlindErrorDesign restore(StateReader in) {
        return new BlindErrorDesign(in.getInt(), in.getDouble(), in.getInt(), in.getDouble());
    }

    private static BlindErrorDesign design(Key key) {
        SmootherDesign prototype = SmootherDesign.of(prototypeOf(key.smoother()));
        TrackNoise track = new TrackNoise(prototype, key.noise());
        int memory = memorySamples(prototype);
        double spread = prototype.secondMoment() - prototype.delaySamples() * prototype.delaySamples();
        int bendLag = Math.max(1, memory / 3);
        // A smoother that follows a parabola has no such moment, and rounds off only sharper bends.
        if (spread > memory * (memory / 400.0)) {
            bendLag = 1;
            while (bendLag < memory
                    && 2 * (bendLag + 0.5) * (bendLag + 0.5) * Math.sqrt(track.scale(bendLag, 2)) < spread) {
                bendLag++;
            }
        }
        int noiseLag = memorySamples(SmootherDesign.of(key.smoother()));
        return new BlindErrorDesign(
                noiseLag,
                track.scale(memory, 4),
                (int) Math.round((double) bendLag * noiseLag / memory),
                track.scale(bendLag, 2));
    }

    private static int memorySamples(SmootherDesign design) {
        return (int) Math.max(1, Math.round(1 / design.wngLowPass()));
    }

    private static SmootherSpec prototypeOf(SmootherSpec spec) {
        int step = spec.smoother() == Smoother.CIC ? spec.stages() : 1;
        int length = Math.min(spec.length(), PROTOTYPE_LENGTH / step * step + 1);
        return new SmootherSpec(spec.smoother(), length, spec.stages(), spec.shape(), spec.order());
    }

    /** The autocorrelation that phase noise gives a track. */
    private static final class TrackNoise {
        private final double[] response;
        /** The response, filtered by the noise's correlation. */
        private final double[] coloured;

        TrackNoise(SmootherDesign design, NoiseCorrelation noise) {
            int margin = noise.lags();
            double[] smoother = design.impulseResponse(design.settlingLength() + 1);
            response = new double[smoother.length + 2 * margin];
            coloured = new double[response.length];
            for (int i = 0; i < smoother.length; i++) {
                response[margin + i] = smoother[i] - (i == 0 ? 0 : smoother[i - 1]);
                for (int lag = 1 - margin; lag < margin; lag++) {
                    coloured[margin + i + lag] += response[margin + i] * noise.correlation(lag);
                }
            }
        }

        /** The track's variance over that of its difference of this order and lag. */
        double scale(int lag, int order) {
            // The weights are the binomial coefficients of twice the order, from the middle outwards.
            double weight = 1;
            double variance = 0;
            for (int k = order; k >= 0; k--) {
                variance += (k == 0 ? 1 : 2) * weight * correlation(k * lag);
                weight *= -(double) (order + k) / (order - k + 1);
            }
            return correlation(0) / variance;
        }

        private double correlation(int lag) {
            double sum = 0;
            for (int i = lag; i < response.length; i++) {
                sum += response[i - lag] * coloured[i];
            }
            return sum;
        }
    }
}
