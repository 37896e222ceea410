package io.freqtrack.scan.samples;

import io.freqtrack.dsp.ddc.AnalyticDesign;
import io.freqtrack.dsp.frontend.FrontEnd;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.frontend.SignalSink;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Phasor;

/** A strip of the waterfall: a band of some width around a path, for a span of positions. */
public record Corridor(Interval span, Curve path, double width) {
    /** The share of the output rate that the decimator passes within 0.3 dB. */
    public static final double USABLE_SHARE = 0.6;
    /** The decimator's noise bandwidth, as a share of the output rate. */
    public static final double NOISE_SHARE = 0.8;

    private static final int FEWEST_SAMPLES = 160;
    /** The decimator's span, in output samples. */
    private static final int FILTER_SAMPLES = 12;

    public Interval bandAt(double position) {
        return Interval.around(path.at(position), width);
    }

    /** All the frequencies that it touches. */
    public Interval band() {
        return path.range(span).widened(width / 2);
    }

    public Corridor during(Interval newSpan) {
        return new Corridor(newSpan, path, width);
    }

    /** The strip between these offsets from its path. */
    public Corridor between(Interval offsets) {
        return new Corridor(span, path.shifted(offsets.middle()), offsets.length());
    }

    /** About the rate of its {@link #baseband}. */
    public double rate() {
        return Math.max(width / USABLE_SHARE, FEWEST_SAMPLES / span.length());
    }

    /** Its samples, with the path moved to 0, at a rate of which it takes up to {@link #USABLE_SHARE}. */
    public Samples baseband(Samples excerpt) {
        double rate = rate();
        if (path.isSteady()) {
            return decimated(excerpt, path.at(0), factorFor(excerpt, band(), 1 / rate));
        }
        Interval band = band();
        Samples wide = decimated(
                excerpt, band.middle(), factorFor(excerpt, band, 1 / Math.max(rate, band.length() / USABLE_SHARE)));
        Samples straight = straightened(wide, band.middle());
        int factor = (int) Math.min(FrontEndSpec.MAX_DECIMATE, 1 / (rate * wide.step()));
        return factor < 2 ? straight : decimated(straight, 0, factor);
    }

    /**
     * A factor near the wanted one. Where 0 or half the rate lies in the passband of real samples, the front end adds
     * a long filter, which costs a short recording much of its length: so the factor rises past that, or else falls.
     */
    public static int factorFor(Samples excerpt, Interval band, double wanted) {
        double factor = Math.floor(wanted);
        double clearFactor = Math.ceil(0.601 / Math.max(1e-9, Math.min(band.middle(), 0.5 - band.middle())));
        double mostWithFilter = excerpt.count() / (32.0 * AnalyticDesign.DELAY);
        if (excerpt.isReal() && factor < clearFactor && factor > mostWithFilter) {
            boolean fits = clearFactor * band.length() <= USABLE_SHARE && clearFactor * 64 < excerpt.count();
            factor = fits ? clearFactor : mostWithFilter;
        }
        return (int) Math.max(1, Math.min(FrontEndSpec.MAX_DECIMATE, factor));
    }

    private Samples decimated(Samples in, double cycles, int factor) {
        double tuned = new Interval(in.isReal() ? 0 : -0.5, 0.5).clamp(cycles);
        FrontEnd frontEnd = new FrontEnd(FrontEndSpec.NONE.withTuneHz(tuned).withDecimate(factor), 1, in.isReal());
        double margin = (frontEnd.delaySamples() + FILTER_SAMPLES * factor) * in.step();
        int from = in.indexOf(span.from() - margin);
        int to = in.indexOf(span.to() + margin);
        var sink = new SignalSink() {
            Samples out = new Samples(false, span.from(), factor * in.step(), 0);

            @Override
            public void open(double position, long unsettled) {
                out = new Samples(false, in.positionOf(from + position), factor * in.step(), (to - from) / factor + 1);
            }

            @Override
            public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
                out.add(re, im, count);
            }

            @Override
            public void close() {}
        };
        in.feed(frontEnd, from, to, sink);
        return sink.out;
    }

    private Samples straightened(Samples wide, double tunedCycles) {
        Samples out = new Samples(false, wide.positionOf(0), wide.step(), wide.count());
        double[] re = Chunk.newArray();
        double[] im = Chunk.newArray();
        Phasor mixer = new Phasor();
        long phase = 0;
        for (int done = 0; done < wide.count(); done += Chunk.SIZE) {
            int size = Math.min(Chunk.SIZE, wide.count() - done);
            wide.read(done, size, re, im);
            for (int i = 0; i < size; i++) {
                phase -= Phasor.phaseOf((path.at(wide.positionOf(done + i - 0.5)) - tunedCycles) * wide.step());
                mixer.set(phase);
                double x = re[i];
                re[i] = x * mixer.cos - im[i] * mixer.sin;
                im[i] = x * mixer.sin + im[i] * mixer.cos;
            }
            out.add(re, im, size);
        }
        return out;
    }
}
