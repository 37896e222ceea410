package io.freqtrack.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.Channel;
import io.freqtrack.config.JobFile;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.testing.OutputCollector;
import io.freqtrack.testing.SeededStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A channel that the first release saved, in the middle of a window, goes on under a rule that asks for readings. */
class ReadingsAfterMigrationTest {
    private static final Path FOLDER = Path.of("src/test/resources/savepoints/format-1-channels");

    @ParameterizedTest
    @ValueSource(strings = {"plain", "narrow", "real-tuned", "auto-locked"})
    void theFirstReadingIsOfTheFirstWholeWindow(String name) throws IOException {
        byte[] saved = Files.readAllBytes(FOLDER.resolve(name + ".state"));
        Channel channel = Channel.restore(new StateReader(saved, 0, saved.length, StateFormat.FIRST));
        OutputCollector out = new OutputCollector();

        channel.reconfigure(
                JobFile.load(FOLDER.resolve("rules.yaml"))
                        .settingsFor(name)
                        .withEachSignal(signal -> signal.withWindows(1000, true)),
                out);
        // From 2.56 s to 5.63 s.
        SavepointFixture.steady(name, 41, 90).forEach(block -> channel.accept(block, out));

        assertThat(out.output.readings())
                .extracting(reading -> reading.startMillis() % 10_000)
                .containsExactly(3000L, 4000L);
        assertThat(out.output.readings()).allSatisfy(reading -> {
            assertThat(reading.coverage()).isEqualTo(1);
            assertThat(reading.counterOffsetHz()).isCloseTo(SeededStream.TONE_HZ, within(0.1));
            assertThat(reading.fitOffsetHz()).isCloseTo(SeededStream.TONE_HZ, within(5 * reading.fitErrorHz()));
        });
    }
}
