package io.freqtrack.cli;

import io.freqtrack.channel.data.SampleFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** A small seeded recording, built up from signals whose amplitude and frequency are functions of the seconds. */
final class Synthetic {
    final double[] re;
    final double[] im;

    private final int rateHz;
    private final Random random = new Random(7);

    Synthetic(int rateHz, double seconds) {
        this.rateHz = rateHz;
        re = new double[(int) (rateHz * seconds)];
        im = new double[re.length];
    }

    Synthetic tone(double amplitude, double hz) {
        return signal(seconds -> amplitude, seconds -> hz);
    }

    Synthetic signal(DoubleUnaryOperator amplitude, DoubleUnaryOperator hz) {
        double phase = 0;
        for (int n = 0; n < re.length; n++) {
            double gain = amplitude.applyAsDouble((double) n / rateHz);
            re[n] += gain * Math.cos(phase);
            im[n] += gain * Math.sin(phase);
            phase += 2 * Math.PI * hz.applyAsDouble((double) n / rateHz) / rateHz;
        }
        return this;
    }

    /** One of two values at random for each symbol. */
    static DoubleUnaryOperator symbols(double baud, double one, double other) {
        int[] bits = new Random(3).ints(1 << 16, 0, 2).toArray();
        return seconds -> bits[(int) (seconds * baud)] == 0 ? one : other;
    }

    Synthetic noise(double rms) {
        for (int n = 0; n < re.length; n++) {
            re[n] += rms * Math.sqrt(0.5) * random.nextGaussian();
            im[n] += rms * Math.sqrt(0.5) * random.nextGaussian();
        }
        return this;
    }

    byte[] bytes(String format) {
        return SampleFormat.parse(format).pack(re, im, re.length);
    }

    /** Writes it, and returns the arguments that read it. */
    String in(Path folder, String format) {
        try {
            return Files.write(Files.createTempFile(folder, "signal", ".bin"), bytes(format)) + " --format " + format
                    + " --sample-rate " + rateHz;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
