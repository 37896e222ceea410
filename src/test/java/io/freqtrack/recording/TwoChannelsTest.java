package io.freqtrack.recording;

import static io.freqtrack.recording.ReadResult.NO_FLAGS;
import static io.freqtrack.recording.WavBuilder.PCM;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.recording.layout.Overrides;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TwoChannelsTest {
    private final Random random = new Random(1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            # Hz, left, right, what is said,  channel
            440,  0.5,  0.5,   are alike,     0
            50,   0.5,  -0.2,  are alike,     0
            440,  0.1,  0.5,   are alike,     1
            440,  0.5,  0,     is silent,     0
            440,  0,    0.5,   is silent,     1
            """)
    void oneSoundInTwoChannelsIsReadAsAudio(double hz, double left, double right, String said, int channel)
            throws IOException {
        byte[] wav = wav((side, n) -> (side == 0 ? left : right) * Math.sin(phase(hz, n)));
        List<Double> chosen =
                ReadResult.of(write(wav), ReadResult.choosing(channel, null)).values();

        for (ReadResult reading :
                List.of(ReadResult.of(write(wav)), ReadResult.ofPipe(new ByteArrayInputStream(wav), NO_FLAGS))) {
            assertThat(reading.values()).isEqualTo(chosen);
            assertThat(reading.notes()).singleElement().asString().contains(said, "stereo audio", "--iq");
        }
    }

    @Test
    void soundThatBeginsLateIsFound() throws IOException {
        Path file = write(wav((side, n) -> n < 80_000 ? 0 : 0.5 * Math.sin(phase(440, n))));

        assertThat(ReadResult.of(file).first().format().isReal()).isTrue();
        assertThat(ReadResult.of(file, new Overrides(null, null, null, null, null, null, true))
                        .first()
                        .format())
                .hasToString("ci16_le");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.3, 3, 440, -12_000, 23_900})
    void aCarrierInIAndQStaysIq(double hz) throws IOException {
        byte[] wav = wav((side, n) -> 0.5 * Math.cos(0.8 + phase(hz, n) - side * Math.PI / 2));

        assertThat(ReadResult.of(write(wav)).first().format().isReal()).isFalse();
        assertThat(ReadResult.ofPipe(new ByteArrayInputStream(wav), NO_FLAGS)
                        .first()
                        .format()
                        .isReal())
                .isFalse();
    }

    private static double phase(double hz, int n) {
        return 2 * Math.PI * hz * n / Samples.RATE_HZ;
    }

    /** Each channel has noise of its own. */
    private byte[] wav(Samples.Waveform waveform) {
        return new WavBuilder()
                .fmt(PCM, 2, Samples.RATE_HZ, 16)
                .data(Samples.pcm(2, 16, 96_000, (side, n) -> waveform.at(side, n) + 0.001 * random.nextGaussian()))
                .build();
    }

    private Path write(byte[] wav) throws IOException {
        return Files.write(folder.resolve("a.wav"), wav);
    }
}
