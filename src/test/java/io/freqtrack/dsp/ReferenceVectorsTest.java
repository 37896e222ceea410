package io.freqtrack.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.dsp.math.Cycles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the estimators against a model that was written elsewhere. */
class ReferenceVectorsTest {
    static List<EstimatorSpec> kinds() {
        return TestSignal.allKinds(25);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void followsTheFadingChirp(EstimatorSpec spec) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(resource("fading-chirp.cf32")).order(ByteOrder.LITTLE_ENDIAN);
        TestSignal signal = new TestSignal(bytes.remaining() / 8);
        for (int n = 0; n < signal.re.length; n++) {
            signal.re[n] = bytes.getFloat();
            signal.im[n] = bytes.getFloat();
        }
        double[] expected = column("fading-chirp.csv", spec.smoother().smoother() + "/" + spec.domain());

        double[] cycles = signal.estimate(spec);

        assertThat(cycles).hasSameSizeAs(expected).hasSize(599);
        for (int i = 0; i < cycles.length; i++) {
            double errorRadians = 2 * Math.PI * Cycles.wrap(cycles[i] - expected[i] / (2 * Math.PI));
            assertThat(errorRadians).as("row %d", i).isCloseTo(0, within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource
    void hasTheImpulseResponse(Smoother smoother) throws IOException {
        assertThat(SmootherDesign.of(SmootherSpec.of(smoother, 25)).impulseResponse(200))
                .containsExactly(column("impulse-responses.csv", smoother.toString()), within(1e-12));
    }

    private static double[] column(String file, String name) throws IOException {
        List<String> lines =
                new String(resource(file), StandardCharsets.UTF_8).lines().toList();
        int index = Arrays.asList(lines.get(0).split(",", -1)).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    private static byte[] resource(String file) throws IOException {
        try (InputStream in = ReferenceVectorsTest.class.getResourceAsStream("/vectors/" + file)) {
            return in.readAllBytes();
        }
    }
}
