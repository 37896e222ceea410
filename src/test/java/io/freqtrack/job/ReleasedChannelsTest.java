package io.freqtrack.job;

import static io.freqtrack.testing.SeededStream.RATE_HZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.Channel;
import io.freqtrack.channel.data.Track;
import io.freqtrack.config.JobFile;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import io.freqtrack.testing.OutputCollector;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Channels that the first release saved go on as that release did, not merely as today's code would. */
class ReleasedChannelsTest {
    private static final Path FOLDER = Path.of("src/test/resources/savepoints/format-1-channels");

    /** What is promised across releases, in cycles per sample. */
    static final double TOLERANCE_HZ = 1e-12 * RATE_HZ;

    @ParameterizedTest
    @ValueSource(strings = {"tuned-all-kinds", "front-end", "narrow", "plain", "real", "real-tuned"})
    void fixedTuningContinuesWithTheReleasedNumbers(String name) throws IOException {
        TestTopics.Output output = continued(name, 41, 20);

        assertThat(output.tracks()).allMatch(track -> track.startsAfter() == null);
        assertThat(released(name)).isNotEmpty().allSatisfy(row -> {
            double expected = Double.parseDouble(row[4]);
            if (row[1].equals("estimate")) {
                assertThat(estimateAt(output, row[2], Double.parseDouble(row[3])))
                        .isCloseTo(expected, within(TOLERANCE_HZ));
            } else {
                assertThat(output.windows())
                        .filteredOn(window ->
                                window.estimator().equals(row[2]) && window.startMillis() == Long.parseLong(row[3]))
                        .singleElement()
                        .satisfies(window -> assertThat(window.meanHz()).isCloseTo(expected, within(TOLERANCE_HZ)));
            }
        });
    }

    /** The loop has been corrected since, so the estimates may differ by a part of their noise. */
    @ParameterizedTest
    @CsvSource({"auto-locked, 41, 20, 1", "real-auto, 41, 20, 1", "zoom-locked, 900, 100, 0.001"})
    void aLockedLoopContinuesWithNoRestartOrGap(String name, int before, int after, double toleranceHz)
            throws IOException {
        TestTopics.Output output = continued(name, before, after);

        String[] first = released(name).get(0);
        assertThat(output.tracks()).allMatch(track -> track.startsAfter() == null && track.unsettled() == 0);
        assertThat(output.tracks().get(0).firstSample()).isCloseTo(Double.parseDouble(first[3]), within(1e-6));
        assertThat(released(name))
                .allSatisfy(row -> assertThat(estimateAt(output, row[2], Double.parseDouble(row[3])))
                        .isCloseTo(Double.parseDouble(row[4]), within(toleranceHz)));
    }

    @Test
    void aSearchThatHadZoomedInFindsItsCarrier() throws IOException {
        List<Track> tracks = continued("zoom-searching", 60, 900).tracks();

        Track last = tracks.get(tracks.size() - 1);
        assertThat(tracks.get(0).firstSample())
                .isLessThan(2 * Double.parseDouble(released("zoom-searching").get(0)[3]));
        assertThat(last.offsetsHz()[last.count() - 1]).isCloseTo(SeededStream.TONE_HZ, within(0.001));
    }

    /** Goes through format 2 on the way, as a migration does. */
    private static TestTopics.Output continued(String name, int before, int after) throws IOException {
        byte[] saved = Files.readAllBytes(FOLDER.resolve(name + ".state"));
        StateReader reader = new StateReader(saved, 0, saved.length, StateFormat.FIRST);
        StateWriter migrated = new StateWriter();
        Channel.restore(reader).save(migrated);
        assertThat(reader.hasRemaining()).isFalse();

        OutputCollector out = new OutputCollector();
        Channel channel = Channel.restore(new StateReader(migrated.toByteArray()));
        channel.reconfigure(JobFile.load(FOLDER.resolve("rules.yaml")).settingsFor(name), out);
        SavepointFixture.steady(name, before, before + after)
                .forEach(block -> assertThat(channel.accept(block, out)).isTrue());
        // A loop may hold samples back for longer than it did.
        channel.finish(out);
        return out.output;
    }

    private static List<String[]> released(String name) throws IOException {
        return Files.readAllLines(FOLDER.resolve("continued.csv")).stream()
                .map(line -> line.split(","))
                .filter(row -> row[0].equals(name))
                .toList();
    }

    private static double estimateAt(TestTopics.Output output, String estimator, double position) {
        for (Track track : output.tracks()) {
            long index = Math.round((position - track.firstSample()) / (double) track.sampleStep());
            if (track.estimator().equals(estimator) && index >= 0 && index < track.count()) {
                assertThat(track.position((int) index)).isCloseTo(position, within(1e-6));
                return track.offsetsHz()[(int) index];
            }
        }
        throw new AssertionError(estimator + " has no estimate at " + position);
    }
}
