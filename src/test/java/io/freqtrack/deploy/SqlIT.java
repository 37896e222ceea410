package io.freqtrack.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.cli.format.JsonLines;
import io.freqtrack.config.JobConfig;
import io.freqtrack.local.LocalJob;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.SimulatedChannel;
import io.freqtrack.simulation.SimulatedSignal;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The files in jobs/sql, on the job's output. Channel {@code off-N} claims a true frequency that is N + 0.5 Hz off, so
 * that is its RMSE. Every channel pauses within one window, which therefore goes out twice. The stream of {@code off-1}
 * also ends and begins again within one, which gives two final records. That job writes no readings or spectra, so
 * their topics do not exist. A second one, on a {@link SqlBand}, writes both.
 */
class SqlIT {
    private static final Instant START = Instant.parse("2024-05-01T12:00:56Z");
    private static final Receiver RECEIVER = new Receiver(1000, 10e9, SampleFormat.CF32_LE, 50);
    private static final int SAMPLES = 8000;
    private static final int PAUSE_AT_SAMPLE = 2050;
    private static final int EARLY_END_SAMPLE = 4250;
    private static final int WINDOWS = 16;
    private static final int OFF_CHANNELS = 11;
    private static final String JOB = """
            window: 500ms
            idleAfter: 2s
            channels:
              - {match: "*", estimators: [{every: 5}]}
            """;

    private static final List<Block> blocks = new ArrayList<>();
    private static TestTopics topics;
    private static TestTopics.Output output;
    private static TestTopics band;
    private static TestTopics.Output bandOutput;
    private static SqlCluster sql;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        topics = TestBroker.shared().newTopics();
        band = TestBroker.shared().newTopics();
        KafkaSettings kafka = topics.settings();
        sql = new SqlCluster(
                folder,
                Map.of(
                        "localhost:9092",
                        kafka.bootstrapServers(),
                        "iq-blocks",
                        kafka.input(),
                        "frequency-tracks",
                        kafka.tracks(),
                        "frequency-errors",
                        kafka.errors(),
                        "iq-dead-letters",
                        kafka.deadLetters(),
                        "frequency-readings",
                        kafka.readings(),
                        "frequency-spectra",
                        kafka.spectra(),
                        "frequency-alerts",
                        topics.name() + "-alerts"));
        runTheJob();
        runTheBand();
    }

    @AfterAll
    static void stop() {
        if (sql != null) {
            sql.close();
        }
    }

    private static void runTheJob() {
        for (int n = 0; n < OFF_CHANNELS; n++) {
            simulate("off-" + n, SimulatedSignal.tone(100), n + 0.5, 0, SAMPLES);
        }
        simulate("rising", SimulatedSignal.sweep(100, 101, 1000), 0, 0, 0);
        simulate("off-at-the-pause", SimulatedSignal.tone(100), 8, PAUSE_AT_SAMPLE - 50, PAUSE_AT_SAMPLE);
        int channels = OFF_CHANNELS + 2;

        topics.produceRaw(null, "junk".getBytes(UTF_8));
        topics.produce(blocks.stream()
                .filter(block -> block.firstSample() < PAUSE_AT_SAMPLE)
                .toList());
        LocalJob job = LocalJob.start(topics.job(JOB), null, System.err::println);
        try (job) {
            topics.await(sofar -> windows(sofar, true).size() == channels);
            topics.produce(blocks.stream()
                    .filter(block -> block.firstSample() >= PAUSE_AT_SAMPLE)
                    .toList());
            output = topics.await(sofar -> windows(sofar, false).size() == channels * WINDOWS + 1);
        }
    }

    private static void runTheBand() {
        band.produce(SqlBand.blocks());
        JobConfig config = band.job(SqlBand.RULES);
        LocalJob job = LocalJob.start(config, null, System.err::println);
        try (job) {
            bandOutput = new UndisturbedRun(config).feed(SqlBand.blocks()).awaitCommitted(band);
        }
    }

    @Test
    void showsSignalsUnderTheirInput() throws IOException {
        assertThat(onTheBand(SqlCluster.file("signals.sql")))
                .hasSize(6)
                .map(row -> text(row.get("input"), row.get("signal")))
                .containsOnly(
                        text(SqlBand.INPUT, "steady"), text(SqlBand.INPUT, "rising"), text(SqlBand.INPUT, "brief"));
    }

    @Test
    void listsTheSignalsOnTheAirWithTheirLatestReading() throws IOException {
        assertThat(onTheBand(SqlCluster.file("on-the-air.sql")))
                .map(row -> text(row.get("input"), row.get("signal"), row.get("fitHz"), row.get("cn0DbHz")))
                .containsExactlyInAnyOrderElementsOf(Stream.of("steady", "rising")
                        .map(signal -> bandOutput.readings().stream()
                                .filter(reading -> signal.equals(reading.signal()) && reading.fitHz() != null)
                                .max(Comparator.comparingLong(Reading::endMillis))
                                .orElseThrow())
                        .map(last -> text(SqlBand.INPUT, last.signal(), last.fitHz(), last.cn0DbHz()))
                        .toList());
    }

    @Test
    void takesTheDriftFromEachReadingOnce() throws IOException {
        assertThat(onTheBand(SqlCluster.file("reading-drift.sql")))
                .filteredOn(row -> !row.get("signal").equals("brief"))
                .hasSize(2)
                .allSatisfy(row -> {
                    assertThat((long) row.get("readings")).isBetween(SqlBand.SECONDS - 2L, (long) SqlBand.SECONDS);
                    assertThat((double) row.get("driftHzPerSecond"))
                            .isCloseTo(
                                    row.get("signal").equals("rising") ? SqlBand.RISING_HZ_PER_SECOND : 0,
                                    within(5e-4));
                });
    }

    @Test
    void readsEveryFieldOfTheReadings() throws IOException {
        JsonLines lines = new JsonLines();
        List<Map<String, Object>> expected = new ArrayList<>();
        for (Reading reading : bandOutput.readings()) {
            expected.add(SqlCluster.parse(lines.of(reading)));
        }

        List<Map<String, Object>> rows = onTheBand("SELECT * FROM frequency_readings");

        for (Map<String, Object> row : rows) {
            Stream.of("windowStart", "windowEnd")
                    .forEach(edge ->
                            row.put(edge, Instant.parse(row.get(edge) + "Z").toEpochMilli()));
        }
        assertThat(rows).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void findsTheStrongestCarrierInEachSpectrum() throws IOException {
        List<Map<String, Object>> rows = onTheBand("""
                SELECT hz FROM (
                  SELECT lowestHz + (n - 1) * stepHz AS hz,
                    ROW_NUMBER() OVER (PARTITION BY startNanos ORDER BY tenths DESC) AS place
                  FROM frequency_spectra CROSS JOIN UNNEST(levelsTenthDb) WITH ORDINALITY AS bin (tenths, n)
                ) WHERE place = 1
                """);

        assertThat(rows)
                .isNotEmpty()
                .hasSameSizeAs(bandOutput.spectra())
                .allSatisfy(row -> assertThat((double) row.get("hz")).isCloseTo(SqlBand.CENTER_HZ - 1000, within(5.0)));
    }

    @Test
    void ranksTheWorstChannelsAndCountsNoWindowTwice() throws IOException {
        List<Map<String, Object>> rows = sql.run(SqlCluster.file("worst-channels.sql"));

        assertThat(rows)
                .map(row -> (String) row.get("channel"))
                .containsExactlyInAnyOrderElementsOf(IntStream.range(1, OFF_CHANNELS)
                        .mapToObj(n -> "off-" + n)
                        .toList());
        for (Map<String, Object> row : rows) {
            String channel = (String) row.get("channel");
            long settled = output.tracks().stream()
                    .filter(track -> track.channel().equals(channel))
                    .mapToLong(track -> track.count() - track.unsettled())
                    .sum();
            assertThat(row.get("estimates")).isEqualTo(settled);
            assertThat((double) row.get("rmseHz"))
                    .isCloseTo(Integer.parseInt(channel.substring("off-".length())) + 0.5, within(1e-5));
        }
    }

    @Test
    void findsADriftOfMillihertzBeside10Gigahertz() throws IOException {
        List<Map<String, Object>> rows = sql.run(SqlCluster.file("drift.sql"));

        assertThat(rows)
                .filteredOn(row -> row.get("channel").equals("rising"))
                .map(row -> row.get("minuteStart"))
                .containsExactlyInAnyOrder("2024-05-01T12:00:00", "2024-05-01T12:01:00");
        assertThat(rows)
                .hasSize(2 * (OFF_CHANNELS + 2))
                .allSatisfy(row -> assertThat((double) row.get("driftHzPerMinute"))
                        .as(row::toString)
                        .isCloseTo(row.get("channel").equals("rising") ? 0.06 : 0, within(0.001)));
    }

    @Test
    void givesEachEstimateARow() throws IOException {
        List<String> expected = new ArrayList<>();
        for (Track track : output.tracks()) {
            for (int i = 0; i < track.count(); i++) {
                expected.add(text(
                        track.channel(),
                        track.estimator(),
                        track.streamId(),
                        track.firstSample() + i * 5,
                        track.startNanos() + i * 5_000_000L,
                        track.offsetsHz()[i],
                        10e9 + track.offsetsHz()[i],
                        i >= track.unsettled()));
            }
        }

        List<String> rows = sql.run(SqlCluster.file("estimates.sql")).stream()
                .map(SqlIT::text)
                .sorted()
                .toList();

        assertThat(rows)
                .hasSize((OFF_CHANNELS + 2) * SAMPLES / 5)
                .isEqualTo(expected.stream().sorted().toList());
    }

    @Test
    void alertsOnEachBadWindowAndWithdrawsWhatAPartialOneRaised() throws IOException {
        assertThat(windows(output, true))
                .anyMatch(window -> window.channel().equals("off-at-the-pause") && window.rmseHz() > 5);

        List<Map<String, Object>> alerts =
                sql.run(SqlCluster.file("alerts.sql") + "SELECT channel, COUNT(*) FROM frequency_alerts"
                        + " /*+ OPTIONS('scan.bounded.mode' = 'latest-offset') */ GROUP BY channel");

        assertThat(alerts)
                .filteredOn(row -> !row.containsKey("job id"))
                .map(SqlIT::text)
                .containsExactlyInAnyOrderElementsOf(IntStream.range(5, OFF_CHANNELS)
                        .mapToObj(n -> text("off-" + n, WINDOWS))
                        .toList());
    }

    @Test
    void readsDeadLetters() throws IOException {
        assertThat(sql.run("SELECT topic, channel, reason, DECODE(head, 'UTF-8') FROM dead_letters"))
                .map(SqlIT::text)
                .containsExactly(text(topics.settings().input(), null, "undecodable", "junk"));
    }

    @Test
    void readsBlocks() throws IOException {
        // The avro format stops at a record that is no block, so this reads a topic without the junk.
        TestTopics clean = TestBroker.shared().newTopics();
        Block last = blocks.get(blocks.size() - 1);
        clean.produce(last);

        List<Map<String, Object>> rows =
                sql.run("SELECT channel, firstSample, sampleRateHz, format, referenceHz[1], `last`"
                        + " FROM iq_blocks /*+ OPTIONS('topic' = '"
                        + clean.settings().input() + "') */");

        assertThat(rows)
                .map(SqlIT::text)
                .containsExactly(text(last.channel(), SAMPLES - 50, 1000.0, "cf32_le", 10e9 + 100, true));
    }

    @Test
    void stoppingTheClientCancelsAnEndlessQuery() throws IOException {
        try (ChildProcess client = sql.start(SqlCluster.file("tables.sql"), SqlCluster.file("worst-channels.sql"))) {
            client.awaitOut("off-10");
            assertThat(sql.runningJobs()).contains("(RUNNING)");

            assertThat(client.terminate()).isZero();
        }
        await().atMost(Duration.ofMinutes(2)).until(() -> sql.runningJobs().contains("No running jobs"));
    }

    @Test
    void aWrongQueryGetsItsCauseWithoutAStackTrace() throws IOException {
        try (ChildProcess client = sql.start(SqlCluster.file("drift.sql"))) {
            assertThat(client.awaitExit()).isOne();
            assertThat(client.err())
                    .contains("Object 'error_windows' not found")
                    .doesNotContain("\tat ", "Traceback");
        }
    }

    private static List<Map<String, Object>> onTheBand(String statements) throws IOException {
        return sql.run(SqlCluster.tablesOf(band.settings()), statements);
    }

    private static String text(Map<String, Object> row) {
        return row.values().toString();
    }

    private static String text(Object... values) {
        return Arrays.toString(values);
    }

    /** Adds a channel's blocks. Between the two samples their reference is off by {@code offHz}. */
    private static void simulate(String name, SimulatedSignal signal, double offHz, int fromSample, int toSample) {
        SimulatedChannel channel =
                new SimulatedChannel(name, signal, RECEIVER, 1, START.getEpochSecond() * 1_000_000_000);
        while (channel.nextSample() < SAMPLES) {
            boolean endsEarly = name.equals("off-1") && channel.nextSample() < EARLY_END_SAMPLE;
            Block block = channel.next(endsEarly ? EARLY_END_SAMPLE : SAMPLES);
            if (block.firstSample() >= fromSample && block.firstSample() < toSample) {
                block.referenceHz()[0] += offHz;
            }
            blocks.add(block);
        }
    }

    private static List<Window> windows(TestTopics.Output records, boolean partial) {
        return records.windows().stream()
                .filter(window -> window.partial() == partial)
                .toList();
    }
}
