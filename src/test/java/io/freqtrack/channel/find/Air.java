package io.freqtrack.channel.find;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** Complex samples in memory, for what the simulator does not make. They begin as white noise. */
final class Air {
    static final double NOISE_DENSITY = 1e-8;

    final double rateHz;
    final double[] re;
    final double[] im;

    Air(double rateHz, double seconds, long seed) {
        this.rateHz = rateHz;
        re = new double[(int) Math.round(rateHz * seconds)];
        im = new double[re.length];
        SplittableRandom random = new SplittableRandom(seed);
        double sigma = Math.sqrt(NOISE_DENSITY * rateHz / 2);
        for (int n = 0; n < re.length; n++) {
            re[n] = sigma * random.nextGaussian();
            im[n] = sigma * random.nextGaussian();
        }
    }

    Air tone(double cn0DbHz, double hz) {
        return carrier(cn0DbHz, seconds -> hz * seconds, seconds -> 1);
    }

    /** Adds a carrier whose phase in cycles and whose envelope are functions of the time in seconds. */
    Air carrier(double cn0DbHz, DoubleUnaryOperator cycles, DoubleUnaryOperator envelope) {
        double amplitude = Math.sqrt(NOISE_DENSITY * Math.pow(10, cn0DbHz / 10));
        for (int n = 0; n < re.length; n++) {
            double magnitude = amplitude * envelope.applyAsDouble(n / rateHz);
            if (magnitude != 0) {
                double radians = 2 * Math.PI * (cycles.applyAsDouble(n / rateHz) % 1);
                re[n] += magnitude * Math.cos(radians);
                im[n] += magnitude * Math.sin(radians);
            }
        }
        return this;
    }

    /** Makes the floor fall by 26 dB from the centre to the edges. */
    Air sloped() {
        for (int n = 1; n < re.length; n++) {
            re[n] += 0.9 * re[n - 1];
            im[n] += 0.9 * im[n - 1];
        }
        return this;
    }

    Block block(int from, int to) {
        return block(from, to, 0, to == re.length);
    }

    /** As a stream has them that is {@code offset} samples further on. */
    Block block(int from, int to, long offset, boolean last) {
        byte[] bytes = SampleFormat.CF32_LE.pack(
                Arrays.copyOfRange(re, from, to), Arrays.copyOfRange(im, from, to), to - from);
        long first = offset + from;
        long nanos = FindRun.START_NANOS + Math.round((double) first * 1e9 / rateHz);
        return new Block(
                "c", 1, first, nanos, rateHz, 0, SampleFormat.CF32_LE, bytes, 0, bytes.length, null, last, Origin.NONE);
    }

    FindRun into(FindRun run) {
        for (int from = 0; from < re.length; from += 2000) {
            run.accept(block(from, Math.min(re.length, from + 2000)));
        }
        return run;
    }
}
