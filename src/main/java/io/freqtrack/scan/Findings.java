package io.freqtrack.scan;

import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.scan.detect.Detector;
import io.freqtrack.scan.inspect.Emission;
import io.freqtrack.scan.inspect.Inspector;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Samples;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The signals of one excerpt, without their mirror images.
 *
 * @param samples the excerpt's, with I and Q swapped or brought into step where that was asked for
 * @param dcPower that of their constant offset
 * @param mirror that of the strongest signal that has one
 */
record Findings(
        Samples samples,
        double dcPower,
        List<Emission> emissions,
        List<Emission> withHarmonics,
        boolean leftSomeOut,
        @Nullable Mirror mirror) {
    /** Weaker signals' images are lost in the noise. */
    private static final int MIRRORS_SOUGHT = 3;
    /** Where the other side is so much stronger, this is the image of a part of a wider signal. */
    private static final double IMAGE_RATIO = 30;

    static Findings of(Excerpt excerpt, ScanRequest request, int iqSkew) {
        Samples samples = corrected(excerpt.samples(), request.swapIq(), iqSkew);
        if (samples.count() < Detector.FEWEST_SAMPLES) {
            return new Findings(samples, 0, List.of(), List.of(), false, null);
        }
        Band band = request.band();
        Interval searched = band == null
                ? new Interval(-1, 1)
                : new Interval(band.lowHz() / excerpt.rateHz(), band.highHz() / excerpt.rateHz());
        Inspector inspector = new Inspector(samples, new Detector(samples, searched), request.most());
        List<Emission> emissions = new ArrayList<>(inspector.emissions());
        emissions.sort((a, b) -> Double.compare(b.power(), a.power()));
        Mirror strongest = null;
        for (int i = 0; i < emissions.size() && (i < MIRRORS_SOUGHT || strongest != null); i++) {
            Mirror mirror = Mirror.of(samples, emissions.get(i));
            if (mirror != null && mirror.powerRatio() > IMAGE_RATIO) {
                emissions.remove(i--);
            } else if (mirror != null) {
                emissions.removeIf(mirror::isImage);
                strongest = strongest == null ? mirror : strongest;
            }
        }
        return new Findings(
                samples,
                Flaws.dcPower(samples),
                emissions,
                inspector.withHarmonics(),
                inspector.leftSomeOut(),
                strongest);
    }

    /** What the front end's {@code iqSkew} and {@code swapIq} give, at the same indexes. */
    static Samples corrected(Samples in, boolean swapIq, int iqSkew) {
        if (in.isReal() || (!swapIq && iqSkew == 0)) {
            return in;
        }
        int count = Math.max(0, in.count() - Math.abs(iqSkew));
        Samples out = new Samples(false, 0, 1, count);
        double[] re = Chunk.newArray();
        double[] im = Chunk.newArray();
        double[] unused = Chunk.newArray();
        for (int done = 0; done < count; done += Chunk.SIZE) {
            int size = Math.min(Chunk.SIZE, count - done);
            in.read(done + Math.max(0, -iqSkew), size, re, unused);
            in.read(done + Math.max(0, iqSkew), size, unused, im);
            out.add(swapIq ? im : re, swapIq ? re : im, size);
        }
        return out;
    }
}
