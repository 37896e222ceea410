package io.freqtrack.scan.inspect;

import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Quantiles;
import io.freqtrack.scan.samples.Samples;
import java.util.Arrays;
import java.util.List;

/**
 * How a baseband's magnitude and phase behave from one sample to the next.
 *
 * @param steadiness 2 less the kurtosis {@code E|z|⁴ / (E|z|²)²}: 1 for a constant magnitude, and 0 for Gaussian noise
 *     of any colour. For a constant magnitude in noise, its root is the signal's share of the power
 * @param purity how alike the phase steps are, with what the noise explains taken off: 1 for one tone, keyed or not,
 *     and about 0.6 for a signal that fills the corridor
 */
record Texture(double steadiness, double purity) {
    /** Short, so that fading and drift do not count. */
    private static final int WINDOW = 128;

    private static final int MOST_WINDOWS = 1024;
    private static final int SPECTRUM_SIZE = 256;
    /** The share of the power that the occupied band leaves out on each side. */
    private static final double TAIL_SHARE = 0.01;

    /** @param stride how many samples apart those of a band this wide are nearly independent */
    static Texture of(Samples z, Activity activity, double noisePower, int stride) {
        List<Activity.Run> pieces = activity.pieces(WINDOW * stride, MOST_WINDOWS / stride + 1);
        double kurtosis = 0;
        double energy = Double.MIN_NORMAL;
        for (Activity.Run piece : pieces) {
            double second = Double.MIN_NORMAL;
            double fourth = 0;
            for (int i = piece.from(); i < piece.to(); i++) {
                second += z.power(i);
                fourth += z.power(i) * z.power(i);
            }
            kurtosis += fourth * piece.count() / second;
            energy += second;
        }
        // Two tones look like one at a lag where they are a whole turn apart, but not at both of these.
        return new Texture(
                2 - kurtosis / energy,
                Math.min(purity(z, pieces, stride, noisePower), purity(z, pieces, 2 * stride, noisePower)));
    }

    private static double purity(Samples z, List<Activity.Run> pieces, int lag, double noisePower) {
        double alike = 0;
        double products = Double.MIN_NORMAL;
        double noise = 0;
        for (Activity.Run piece : pieces) {
            double re = 0;
            double im = 0;
            for (int i = piece.from() + lag; i < piece.to(); i++) {
                re += z.re(i) * z.re(i - lag) + z.im(i) * z.im(i - lag);
                im += z.im(i) * z.re(i - lag) - z.re(i) * z.im(i - lag);
                products += Math.sqrt(z.power(i) * z.power(i - lag));
                noise += 0.55 * noisePower;
            }
            alike += Math.sqrt(re * re + im * im);
        }
        return alike / Math.max(products - noise, 0.7 * products);
    }

    /** The band that holds 98% of the power over the noise, in cycles per position from the middle. */
    static Interval occupied(Samples z, Activity activity, double noisePower) {
        int size = Math.max(16, Math.min(SPECTRUM_SIZE, Integer.highestOneBit(activity.onSamples() / 4)));
        Frames frames = new Frames(z, size);
        List<Activity.Run> pieces = activity.pieces(size, MOST_WINDOWS / 2);
        double[] excess = new double[size];
        for (Activity.Run piece : pieces) {
            double[] power = frames.power(piece, 1);
            for (int bin = 0; bin < size; bin++) {
                excess[bin] += power[bin ^ (size / 2)];
            }
        }
        double noise = Arrays.stream(excess).sum() / (0.8 * size) * Math.min(1, noisePower / activity.onPower());
        double chance = noise * Math.max(1.5, 1 + 5 / Math.sqrt(pieces.size()));
        Arrays.setAll(excess, bin -> excess[bin] > chance ? excess[bin] - noise : 0);
        double tail = TAIL_SHARE * Arrays.stream(excess).sum();
        int low = 0;
        int high = size - 1;
        for (double sum = excess[low]; sum < tail; sum += excess[low]) {
            low++;
        }
        for (double sum = excess[high]; sum < tail; sum += excess[high]) {
            high--;
        }
        return new Interval(((low - 0.5) / size - 0.5) / z.step(), ((high + 0.5) / size - 0.5) / z.step());
    }

    /** Whether the power is either up or down, for a good share of the time each, and switches often. */
    static boolean isKeyed(Samples z, Activity activity, double noisePower) {
        Activity.Run whole = activity.whole();
        double[] powers = new double[Math.min(whole.count(), WINDOW * MOST_WINDOWS)];
        Arrays.setAll(powers, i -> z.power(whole.from() + i));
        double level = Quantiles.median(Arrays.stream(powers)
                .filter(power -> power > activity.onPower() / 2)
                .toArray());
        int up = 0;
        int down = 0;
        int elements = 0;
        boolean on = false;
        for (double power : powers) {
            if (power > level / 2) {
                up += power < 2 * level ? 1 : 0;
                elements += on ? 0 : 1;
                on = true;
            } else if (power < level / 6) {
                down++;
                on = false;
            }
        }
        // Fading, or a carrier in noise, spreads the power evenly over these levels, and seldom falls as far.
        boolean falls = Quantiles.of(powers, 0.1) < Math.max(level / 25, noisePower);
        return falls && elements >= 4 && down > 0.15 * powers.length && up > 0.55 * (powers.length - down);
    }
}
