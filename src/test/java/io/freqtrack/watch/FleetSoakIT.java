package io.freqtrack.watch;

import static io.freqtrack.watch.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.RecordType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fills {@code watch} in a heap of 512 MB, and prints how quick the page is and how much of the heap is in use. */
@Tag("soak")
class FleetSoakIT {
    private static final int CHANNELS = 10_000;
    private static final List<String> ESTIMATORS = List.of("erl-unwrapped-25", "kay-complex-25");
    /** Enough to fill each channel's share of points and windows. */
    private static final int SECONDS = 18;

    private static final int ESTIMATES_PER_RECORD = 20;

    /** Clicks on "SELECTOR" or types "SELECTOR < text", and times the frame after another selector matches. */
    private static final String TIMED = """
            const [action, selector, done] = arguments;
            const start = action ? performance.now() : 0;
            const [target, text] = action.split(" < ");
            if (text) {
                document.querySelector(target).value = text;
                document.querySelector(target).dispatchEvent(new Event("input"));
            } else if (target) {
                document.querySelector(target).click();
            }
            const look = () => requestAnimationFrame(
                document.querySelector(selector) ? () => done(Math.round(performance.now() - start)) : look);
            look();
            """;

    private final SplittableRandom random = new SplittableRandom(1);
    private final TestTopics topics = TestBroker.shared().newTopics();
    private final RecordEncoder encoder = new RecordEncoder(topics.settings());

    @Test
    void tenThousandChannelsAndThenFarTooMany(@TempDir Path folder) {
        try (Browser browser = new Browser();
                WatchProcess watch = WatchProcess.start(
                        "--job", topics.jobFile(folder, "channels: [{}]").toString())) {
            eventually(() -> assertThat(watch.overview().at("/source/connected").asBoolean())
                    .isTrue());
            for (int second = 0; second < SECONDS; second++) {
                send(CHANNELS, channel -> "rx-%05d".formatted(channel), second, ESTIMATES_PER_RECORD);
            }
            JsonNode table = caughtUp(watch);
            assertThat(table.get("channels").asInt()).isEqualTo(CHANNELS);
            assertThat(table.get("droppedChannels").asInt()).isZero();
            printHeap("10 000 channels", watch);

            browser.open(watch.page(), "");
            printMillis(browser, "load", "", "#channels tr");
            printMillis(browser, "sort", "[data-sort=name]", "#channels tr:first-child [title=rx-09999]");
            printMillis(browser, "search", "#search < rx-04711", "#channels tr:only-child");
            printMillis(browser, "open", "#channels a", "#track-chart canvas");

            send(60_000, channel -> "ü€" + "x".repeat(1000) + channel, 0, 1);
            send(40_000, channel -> "short-" + channel, 0, 130);
            send(2, channel -> "huge-" + channel, 0, 100_000);
            assertThat(caughtUp(watch).get("droppedChannels").asInt()).isGreaterThan(60_000);
            printHeap("110 000 channels", watch);
            eventually(() -> assertThat(browser.text("#dropped")).contains("dropped to bound memory"));
            assertThat(browser.consoleProblems()).isEmpty();
        }
    }

    private void send(int channels, IntFunction<String> nameOf, int second, int estimates) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (int channel = 0; channel < channels; channel++) {
            String name = nameOf.apply(channel);
            for (String estimator : ESTIMATORS) {
                double[] offsetsHz = random.doubles(estimates).toArray();
                byte[] track = encoder.encode(Records.track(name, estimator, (long) second * estimates, offsetsHz));
                byte[] window = encoder.encode(Records.window(name, estimator, second, random.nextDouble(), 0, false));
                records.add(encoder.record(RecordType.TRACK, name, track));
                records.add(encoder.record(RecordType.WINDOW, name, window));
            }
            if (records.size() >= 40_000 || channel == channels - 1) {
                topics.send(records);
                records.clear();
            }
        }
    }

    /** The count of records behind is renewed with that of unreadable ones, so one more of those shows it is fresh. */
    private JsonNode caughtUp(WatchProcess watch) {
        try {
            int unreadable = watch.overview().at("/source/unreadableRecords").asInt();
            topics.send(List.of(encoder.record(RecordType.WINDOW, "", new byte[] {1})));
            eventually(() -> {
                JsonNode source = watch.overview().get("source");
                assertThat(source.get("unreadableRecords").asInt()).isGreaterThan(unreadable);
                assertThat(source.get("recordsBehind").asInt()).isZero();
            });
            return watch.overview().get("table");
        } catch (IOException e) {
            throw new AssertionError("watch has ended: " + watch.process().out(), e);
        }
    }

    private static void printMillis(Browser browser, String what, String action, String selector) {
        System.out.println(what + ": " + browser.driver.executeAsyncScript(TIMED, action, selector) + " ms");
    }

    private static void printHeap(String when, WatchProcess watch) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        String pid = Long.toString(watch.process().process().pid());
        try (ChildProcess histogram = ChildProcess.start(new ProcessBuilder(jcmd, pid, "GC.class_histogram"))) {
            assertThat(histogram.awaitExit()).isZero();
            long bytes = Long.parseLong(histogram.out().strip().replaceFirst("(?s).*\\s", ""));
            System.out.println(when + ": " + bytes / 1_000_000 + " MB live");
        }
    }
}
