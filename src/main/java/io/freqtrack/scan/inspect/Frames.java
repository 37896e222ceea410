package io.freqtrack.scan.inspect;

import io.freqtrack.dsp.math.Fft;
import io.freqtrack.scan.samples.Samples;
import java.util.Arrays;

/** Takes the power spectra of pieces of a baseband, with the phase multiplied as {@code phaseOrder} does it. */
final class Frames {
    private final Samples baseband;
    private final Fft fft;
    private final double[] re;
    private final double[] im;
    private final double[] power;

    Frames(Samples baseband, int size) {
        this.baseband = baseband;
        fft = Fft.of(size);
        re = new double[size];
        im = new double[size];
        power = new double[size];
    }

    /** In the transform's order, in an array that the next call overwrites. A short piece gets a short window. */
    double[] power(Activity.Run piece, int order) {
        int size = power.length;
        baseband.read(piece.from(), piece.count(), re, im);
        for (int i = 0; i < piece.count(); i++) {
            double magnitude = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
            for (int raised = 1; raised < order && magnitude > 0; raised *= 2) {
                double x = re[i];
                re[i] = (x * x - im[i] * im[i]) / magnitude;
                im[i] = 2 * x * im[i] / magnitude;
            }
            double window = fft.hann((int) ((i + 0.5) * size / piece.count()));
            re[i] *= window;
            im[i] *= window;
        }
        Arrays.fill(re, piece.count(), size, 0);
        Arrays.fill(im, piece.count(), size, 0);
        Arrays.fill(power, 0);
        fft.addPower(re, im, power);
        return power;
    }
}
