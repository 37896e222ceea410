package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignCommandTest {
    @Test
    void oneSmootherIsOneObjectWithThePapersNumbers() throws IOException {
        // 16.99 dB is the noise of the paper's Table 3.
        JsonNode kay = json("--smoother kay --snr-db 16.9897 --sample-rate 48k");

        assertThat(kay.get("delaySamples").asDouble()).isEqualTo(12);
        assertThat(kay.get("wngLowPass").asDouble()).isCloseTo(0.046291, within(1e-6));
        assertThat(kay.get("wngBandPass").asDouble()).isCloseTo(0.000684, within(1e-6));
        assertThat(kay.get("settlingLength").asInt()).isEqualTo(25);
        assertThat(kay.get("expectedRmseHz").asDouble())
                .isCloseTo(2.615e-3 / (2 * Math.PI) * 48_000, withinPercentage(0.1));
        assertThat(kay.at("/coefficients/weights")).hasSize(25);
        assertThat(kay.at("/coefficients/weights/0").asDouble()).isCloseTo(6.0 / (26 * 27), within(1e-15));
    }

    @Test
    void withoutASmootherAllSixAreComparedEachWithItsOwnFlags() throws IOException {
        assertThat(design("").out())
                .containsPattern("smoother +rec +kay +cic +erl +lsq +but")
                .containsPattern("delay \\(samples\\) +12 +12 +12 +14.06\\d* +12.9563 +10.3973");
        JsonNode all = json("--stages 4 --order 2");
        assertThat(all).hasSize(6);
        assertThat(all.at("/2/stages").asInt()).isEqualTo(4);
        assertThat(all.at("/5/order").asInt()).isEqualTo(2);
    }

    @Test
    void aSmootherThatCannotTakeTheFlagsIsLeftOutWithTheReason() {
        assertThat(design("--length 70k"))
                .matches(result -> result.err().contains("kay is left out: its longest length is 65536"))
                .matches(result -> result.out().matches("(?s)smoother +erl +lsq +but\n.*"));
        assertThat(design("--domain weighted").err()).contains("lsq is left out", "but is left out");
    }

    @Test
    void belowTheThresholdThereIsNoNumber() throws IOException {
        String flags = "--smoother kay --snr-db 0 --sample-rate 48k";
        assertThat(json(flags).get("expectedRmseHz").isNull()).isTrue();
        assertThat(design(flags).err()).contains("below its threshold", "--domain complex");
    }

    @Test
    void aTargetGivesTheShortestLengthThatReachesIt() throws IOException {
        String conditions = " --snr-db 20 --sample-rate 48k";
        JsonNode all = json("--target-rmse-hz 0.5" + conditions);
        assertThat(all).hasSize(6);
        for (JsonNode found : all) {
            assertThat(found.get("expectedRmseHz").asDouble()).isLessThanOrEqualTo(0.5);
            JsonNode shorter = json("--smoother " + found.get("smoother").asText() + " --length "
                    + (found.get("length").asInt() - 1) + conditions);
            assertThat(shorter.get("expectedRmseHz").asDouble()).isGreaterThan(0.5);
        }
    }

    @ParameterizedTest
    @CsvSource({"30, 'its longest, 65536, gives'", "5, below its threshold"})
    void aTargetOutOfReachIsExplained(int snrDb, String reason) {
        Cli.Result result = design("--smoother kay --target-rmse-hz 1e-9 --sample-rate 48k --snr-db " + snrDb);
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("no length of kay", reason);
    }

    @Test
    void itDrawsTheResponses(@TempDir Path directory) throws IOException {
        Path plot = directory.resolve("responses.png");
        assertThat(Cli.run("design", "--length", "20k", "--plot", plot.toString())
                        .exitCode())
                .isZero();
        assertThat(ImageIO.read(plot.toFile())).isNotNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --length 2 | --length must be from 3 to 1000000
                    --smoother kay --length 70k | to 65536
                    --smoother kay --order 2 | --order applies only to but
                    --stages 0 | --stages must be from 1
                    --domain polar | --domain must be one of
                    --domain weighted --smoother lsq | negative weights
                    --sample-rate 0 | --sample-rate must be from 0.001
                    --snr-db 999 | --snr-db must be from -100 to 300
                    --target-rmse-hz 1 --snr-db 20 | needs --snr-db and --sample-rate
                    --target-rmse-hz 0 --snr-db 20 --sample-rate 1k | must be above 0
                    --target-rmse-hz 1 --snr-db 20 --sample-rate 1k --length 9 | leave --length out
                    --plot a.jpg | .png or .svg
                    """)
    void aMistakeGetsOneLine(String flags, String message) {
        Cli.Result result = design(flags);
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(message).hasLineCount(1);
    }

    private static Cli.Result design(String flags) {
        return Cli.run(("design " + flags).strip().split(" ", -1));
    }

    private static JsonNode json(String flags) throws IOException {
        Cli.Result result = design("--json " + flags);
        assertThat(result.exitCode()).as(result.err()).isZero();
        return new ObjectMapper().readTree(result.out());
    }
}
