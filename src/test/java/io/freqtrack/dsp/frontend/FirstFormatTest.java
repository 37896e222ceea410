package io.freqtrack.dsp.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Continues automatic tuners that release 0.1 saved, in states that its savepoint lacks. That release wrote the files
 * after {@code cut} samples of this input, and gave the expected values for the rest. Neither is ever made again.
 */
class FirstFormatTest implements SignalSink {
    private final List<Double> opened = new ArrayList<>();
    private int samples;
    private double cycles;
    private double lastRe;
    private double lastIm;

    @ParameterizedTest
    @CsvSource({
        "zooming, 1024, false, 30000, 330000, 126975.5, 171, 102.70720373456227",
        "trying, 64, false, 7000, 40000, 6911.5, 490, 6.419198411087275",
        "locked, 64, false, 30000, 60000, , 541, 6.419208098463935",
        "locked-real, 16, true, 20000, 40000, , 1322, 1.6047936496600606"
    })
    void goesOnAsTheFirstReleaseDid(
            String name, int factor, boolean real, int cut, int length, Double opensAt, int count, double meanCycles)
            throws IOException {
        byte[] state = Files.readAllBytes(Path.of("src/test/resources/front-ends/format-1", name + ".bin"));
        StateReader in = new StateReader(state, 0, state.length, StateFormat.FIRST);
        FrontEnd frontEnd = new FrontEnd(new FrontEndSpec(false, real, 0, true, factor, -20.0), 48_000, real);
        frontEnd.restore(in);

        Random random = new Random(1);
        double[] re = new double[512];
        double[] im = new double[512];
        for (int n = 0; n < length; n++) {
            double radians = 2 * Math.PI * 0.1003 * n;
            re[0] = StrictMath.cos(radians) + 0.1 * random.nextGaussian();
            double quadrature = StrictMath.sin(radians) + 0.1 * random.nextGaussian();
            im[0] = real ? 0 : quadrature;
            if (n >= cut) {
                frontEnd.process(re, im, 1, this);
            }
        }
        frontEnd.drain(this);

        assertThat(in.hasRemaining()).isFalse();
        assertThat(opened).isEqualTo(opensAt == null ? List.of() : List.of(opensAt));
        assertThat(samples).isEqualTo(count);
        assertThat(cycles / (samples - 1) / factor).isCloseTo(meanCycles / factor, within(1e-14));
    }

    @Override
    public void open(double position, long unsettled) {
        opened.add(position);
    }

    @Override
    public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
        for (int i = 0; i < count; i++) {
            double radians = StrictMath.atan2(im[i] * lastRe - re[i] * lastIm, re[i] * lastRe + im[i] * lastIm);
            cycles += samples++ == 0 ? 0 : tunedCycles[i] + radians / (2 * Math.PI);
            lastRe = re[i];
            lastIm = im[i];
        }
    }

    @Override
    public void close() {}
}
