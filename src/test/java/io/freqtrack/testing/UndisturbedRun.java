package io.freqtrack.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.Channel;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.config.JobConfig;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.TenthsOfDb;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What a job must commit, worked out by plain channels that nothing saves, restores or interrupts. Partial windows are
 * left aside, as they depend on the wall clock.
 *
 * <pre>{@code
 * new UndisturbedRun(config).feed(stream.blocks()).awaitCommitted(topics);
 * }</pre>
 */
public final class UndisturbedRun {
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

    private final JobConfig config;
    private final Map<String, Channel> channels = new HashMap<>();
    private final List<Track> tracks = new ArrayList<>();
    private final List<Window> windows = new ArrayList<>();
    private final List<DeadLetter> deadLetters = new ArrayList<>();
    private final List<Reading> readings = new ArrayList<>();
    private final List<Spectrum> spectra = new ArrayList<>();

    private final ChannelOutput output = new ChannelOutput() {
        @Override
        public void track(Track track) {
            tracks.add(track.copy());
        }

        @Override
        public void window(Window window) {
            windows.add(window);
        }

        @Override
        public void reading(Reading reading) {
            readings.add(reading);
        }

        @Override
        public void spectrum(Spectrum spectrum) {
            spectra.add(spectrum);
        }

        @Override
        public void rejected(Block block, Rejection rejection) {
            deadLetters.add(DeadLetter.of(block, rejection));
        }
    };

    public UndisturbedRun(JobConfig config) {
        this.config = config;
    }

    public UndisturbedRun feed(List<Block> blocks) {
        for (Block block : blocks) {
            channels.computeIfAbsent(block.channel(), name -> new Channel(name, config.settingsFor(name)))
                    .accept(block, output);
        }
        return this;
    }

    /** As when the job forgets every channel. */
    public UndisturbedRun finish() {
        channels.values().forEach(channel -> channel.finish(output));
        channels.clear();
        return this;
    }

    /** Expects only what comes from here on. */
    public UndisturbedRun dropOutput() {
        tracks.clear();
        windows.clear();
        deadLetters.clear();
        readings.clear();
        spectra.clear();
        return this;
    }

    public Collection<Channel> channels() {
        return channels.values();
    }

    public TestTopics.Output output() {
        return new TestTopics.Output(
                List.copyOf(tracks),
                List.copyOf(windows),
                List.copyOf(deadLetters),
                List.copyOf(readings),
                List.copyOf(spectra));
    }

    /** Waits until as many records are committed as expected, requires them to match, and returns them. */
    public TestTopics.Output awaitCommitted(TestTopics topics) {
        TestTopics.Output[] committed = new TestTopics.Output[1];
        await().atMost(Duration.ofSeconds(100))
                .dontCatchUncaughtExceptions()
                .pollInterval(Duration.ofMillis(200))
                .pollInSameThread()
                .untilAsserted(() -> {
                    committed[0] = topics.read();
                    assertThat(size(committed[0])).as("committed records").isGreaterThanOrEqualTo(size(output()));
                });
        assertMatches(committed[0]);
        return committed[0];
    }

    /** Requires the same records, bit for bit, and the same order within each channel and estimator. */
    public void assertMatches(TestTopics.Output committed) {
        assertMatches(committed, String::equals);
    }

    /** The same, where numbers with decimals may be so far apart. */
    public void assertMatchesWithin(TestTopics.Output committed, double tolerance) {
        assertMatches(committed, (actual, expected) -> {
            Iterator<MatchResult> others = DECIMAL.matcher(expected).results().iterator();
            return DECIMAL.matcher(actual)
                            .replaceAll("#")
                            .equals(DECIMAL.matcher(expected).replaceAll("#"))
                    && DECIMAL.matcher(actual)
                            .results()
                            .allMatch(number -> Math.abs(Double.parseDouble(number.group())
                                            - Double.parseDouble(others.next().group()))
                                    <= tolerance);
        });
    }

    private void assertMatches(TestTopics.Output committed, BiPredicate<String, String> alike) {
        Map<String, List<String>> expected = describe(output());
        Map<String, List<String>> actual = describe(committed);
        assertThat(expected).isNotEmpty();
        assertThat(actual.keySet()).isEqualTo(expected.keySet());
        expected.forEach((series, records) -> {
            List<String> found = actual.get(series);
            for (int i = 0; i < Math.min(records.size(), found.size()); i++) {
                assertThat(found.get(i))
                        .as("record %d of %s", i, series)
                        .usingEquals(alike)
                        .isEqualTo(records.get(i));
            }
            assertThat(found.size()).as("the number of %s", series).isEqualTo(records.size());
        });
    }

    private static long size(TestTopics.Output output) {
        return output.tracks().size()
                + output.windows().stream().filter(window -> !window.partial()).count()
                + output.deadLetters().size()
                + output.readings().size()
                + output.spectra().size();
    }

    /** As text, in which two doubles differ unless they are the same. */
    private static Map<String, List<String>> describe(TestTopics.Output output) {
        Map<String, List<String>> series = new TreeMap<>();
        for (Track track : output.tracks()) {
            String text = track.toString().replace(identity(track.offsetsHz()), Arrays.toString(track.offsetsHz()));
            add(series, "tracks of " + track.channel() + " by " + track.estimator(), text);
        }
        for (Window window : output.windows()) {
            if (!window.partial()) {
                add(series, "windows of " + window.channel() + " by " + window.estimator(), window.toString());
            }
        }
        for (Reading reading : output.readings()) {
            add(series, "readings of " + reading.channel() + " by " + reading.estimator(), reading.toString());
        }
        for (Spectrum spectrum : output.spectra()) {
            String levels = Arrays.toString(TenthsOfDb.of(spectrum.levelsDb()));
            add(
                    series,
                    "spectra of " + spectrum.channel(),
                    spectrum.toString().replace(identity(spectrum.levelsDb()), levels));
        }
        for (DeadLetter letter : output.deadLetters()) {
            add(series, "dead letters of " + letter.channel(), letter.reason() + ": " + letter.message());
        }
        return series;
    }

    /** How a record's toString shows an array. */
    private static String identity(Object array) {
        return array.toString();
    }

    private static void add(Map<String, List<String>> series, String name, String record) {
        series.computeIfAbsent(name, unused -> new ArrayList<>()).add(record);
    }
}
