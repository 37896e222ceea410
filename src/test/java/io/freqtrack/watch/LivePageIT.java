package io.freqtrack.watch;

import static io.freqtrack.watch.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.local.LocalJob;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.SimulatedChannel;
import io.freqtrack.simulation.SimulatedSignal;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** One visit to the page, in Chromium, with a real broker and job behind it. */
class LivePageIT {
    private static final String MARKUP = "<b>x</b>\"&";
    private static final String RULES = """
            flink: {execution.checkpointing.interval: 200ms}
            channels:
              - estimators:
                  - {name: "<i>a</i>", smoother: rec, domain: unwrapped, length: 25}
                  - {name: b, smoother: kay, domain: complex, length: 25}
            """;
    /** Blocks of one second. */
    private static final Receiver RECEIVER = new Receiver(1000, 10e9, SampleFormat.CF64_LE, 1000);
    /** 08:00:00 UTC. */
    private static final long START_NANOS = 1_800_000_000_000_000_000L;

    /** The heights, from 0 at the bottom to 1, of the coloured pixels at a fraction of the track plot's width. */
    private static final String INK = """
            const canvas = document.querySelector("#track-chart canvas");
            const [whole, area] = [canvas, canvas.parentNode.querySelector(".u-over")].map(e => e.getBoundingClientRect());
            const x = area.left - whole.left + arguments[0] * area.width;
            const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
            copy.drawImage(canvas, 0, 0);
            const {data} = copy.getImageData(x, area.top - whole.top, 1, area.height);
            return [...Array(data.length / 4).keys()]
                .filter(y => data[4 * y + 3] > 100 && Math.abs(data[4 * y] - data[4 * y + 2]) > 80)
                .map(y => 1 - (y + 0.5) / area.height);
            """;

    /** Whether both plots have the very same pixels for their time labels. */
    private static final String SAME_TIME_AXES = """
            const [track, error] = [...document.querySelectorAll(".chart canvas")].map(canvas => {
                const strip = new OffscreenCanvas(canvas.width, 17).getContext("2d");
                strip.drawImage(canvas, 0, 17 - canvas.height);
                return strip.getImageData(0, 0, canvas.width, 17).data.join();
            });
            return track === error;
            """;

    private Browser browser;
    private TestTopics topics;

    @Test
    void showsAJobLive(@TempDir Path folder) {
        try (Browser started = new Browser()) {
            browser = started;
            topics = TestBroker.shared().newTopics();
            try (WatchProcess watch = WatchProcess.start(
                            "--job", topics.jobFile(folder, RULES).toString());
                    LocalJob job = LocalJob.start(topics.job(RULES), null, message -> {})) {
                browser.open(watch.page(), "");
                eventually(() -> assertThat(browser.text("#no-data")).contains("No data yet"));

                channelsAppear();
                aClickDrawsTheTrack();
                newDataArrivesUnlessPaused();
                zoomingShowsEveryEstimateAndSurvivesAReload();
                theTableIsSearchedAndSortedByKeyboard();
                itFitsAPhoneAndFollowsTheDark();

                job.checkAlive();
                assertThat(browser.consoleProblems()).isEmpty();
                assertThat(watch.process().terminate()).isZero();
                eventually(() -> assertThat(browser.text("#problem")).contains("No answer from freqtrack"));
            }
        }
    }

    /** The blocks of a clean signal. Each call's go on from the same start, so later seconds continue a channel. */
    private static List<Block> blocks(String channel, SimulatedSignal signal, int fromSecond, int toSecond) {
        SimulatedChannel source = new SimulatedChannel(channel, signal, RECEIVER, 1, START_NANOS);
        return Stream.generate(source::next).limit(toSecond).skip(fromSecond).toList();
    }

    private static List<Block> rising(int fromSecond, int toSecond) {
        return blocks(MARKUP, SimulatedSignal.sweep(0, 100, 100), fromSecond, toSecond);
    }

    private void channelsAppear() {
        List<Block> input = new ArrayList<>(rising(0, 4));
        input.addAll(rising(0, 1));
        input.addAll(rising(5, 10));
        input.addAll(blocks("steady", SimulatedSignal.tone(0.001), 0, 2));
        topics.produce(input);

        eventually(() -> {
            assertThat(browser.texts("#channels th")).containsExactly(MARKUP, "steady");
            assertThat(browser.texts("#channels tr:nth-child(1) td")).contains("<i>a</i> +1", "1000");
            assertThat(browser.texts("#channels tr:nth-child(2) td")).contains("10000000000.001", "0");
            assertThat(browser.texts("#letters li :is(.reason, a)")).containsExactly("replayed", MARKUP);
        });
        assertThat(browser.text("#state")).isEqualTo("Live");
    }

    private void aClickDrawsTheTrack() {
        browser.find("#channels a").click();

        // The last estimate describes the instant 12.5 samples before sample 9999, and the sweep is 1 Hz a second.
        eventually(() -> assertThat(browser.text("#estimators tr:first-child td:nth-child(4)"))
                .matches("10000000009\\.98[67]"));
        assertThat(browser.texts("#estimators th")).containsExactly("<i>a</i>", "b");
        assertThat(browser.text("#channel-name")).isEqualTo(MARKUP);
        assertThat(browser.driver.getTitle()).isEqualTo(MARKUP + " · freqtrack");
        assertThat(browser.texts("b, i")).isEmpty();
        assertThat(browser.text("#track-title")).isEqualTo("Frequency, in Hz from 10000000000 Hz");
        for (double across : new double[] {0.2, 0.8}) {
            // The axis has a margin of 6 % at each end.
            double height = (across + 0.06) / 1.12;
            assertThat(inkAt(across)).isNotEmpty().allMatch(ink -> Math.abs(ink - height) < 0.02);
        }
        assertThat(inkAt(0.45)).as("the gap").isEmpty();
    }

    private List<Double> inkAt(double across) {
        List<?> heights = (List<?>) browser.driver.executeScript(INK, across);
        return heights.stream().map(height -> ((Number) height).doubleValue()).toList();
    }

    private void newDataArrivesUnlessPaused() {
        topics.produce(rising(10, 12));
        eventually(() -> assertThat(browser.text("#estimators")).contains("10000000011.98"));

        browser.press("p");
        topics.produce(rising(12, 15));
        eventually(() -> assertThat(browser.text("#channels")).containsPattern("1000000001[34]\\."));
        assertThat(browser.text("#estimators")).contains("10000000011.98");

        browser.press("p");
        eventually(() -> assertThat(browser.text("#estimators")).contains("10000000014.98"));
    }

    private void zoomingShowsEveryEstimateAndSurvivesAReload() {
        assertThat(browser.text("#detail")).contains("Thinned");
        WebElement plot = browser.find("#track-chart .u-over");
        int second = plot.getRect().width / 15;
        // From the middle, which is 7.5 s in, to about 4.5 s and 5.5 s.
        new Actions(browser.driver)
                .moveToElement(plot, -3 * second, 0)
                .clickAndHold()
                .moveByOffset(second, 0)
                .release()
                .perform();
        eventually(() -> assertThat(browser.text("#detail")).isEqualTo("Every estimate is drawn."));
        String range = browser.text("#range");
        assertThat(range).matches("2027-01-15 08:00:04\\.[45]\\d* to 08:00:05\\.[45].*");

        browser.driver.navigate().refresh();
        eventually(() -> assertThat(browser.text("#range")).isEqualTo(range));
        assertThat(browser.text("#channel-name")).isEqualTo(MARKUP);

        // 100 ms around the first estimates after the gap, to the nanosecond.
        browser.driver.get(browser.driver
                .getCurrentUrl()
                .replaceFirst("from=.*", "from=1800000004950000001&to=1800000005050000001"));
        eventually(() -> assertThat(browser.text("#range")).contains("08:00:04.95 to 08:00:05.05"));
        new Actions(browser.driver)
                .moveToElement(browser.find("#track-chart .u-over"))
                .perform();
        eventually(() -> assertThat(browser.text("#estimators tr:first-child")).contains("unsettled"));
        browser.press("+");
        assertThat(browser.driver.getCurrentUrl()).endsWith("from=1800000004975000001&to=1800000005025000001");

        // Within one window only the time changes on the plot of errors.
        for (String start : List.of("05.000", "05.025", "05.050")) {
            browser.press(Keys.ARROW_RIGHT);
            eventually(() -> assertThat(browser.text("#range")).contains(start + " to"));
        }
        assertThat(browser.driver.executeScript(SAME_TIME_AXES)).isEqualTo(true);
    }

    private void theTableIsSearchedAndSortedByKeyboard() {
        browser.press(Keys.ESCAPE);
        assertThat(browser.texts("#channel")).isEmpty();

        browser.press("/", Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
        eventually(() -> assertThat(browser.texts("#channels th")).containsExactly("steady", MARKUP));
        browser.press("/", "</B>\"&");
        eventually(() -> assertThat(browser.texts("#channels th")).containsExactly(MARKUP));
        assertThat(browser.driver.getCurrentUrl()).endsWith("?search=%3C%2FB%3E%22%26&sort=frequency");
    }

    private void itFitsAPhoneAndFollowsTheDark() {
        browser.find("#letters a").sendKeys(Keys.ENTER);
        browser.resize(360, 740);
        browser.prefer("dark");

        eventually(() -> assertThat(browser.texts("#estimators th")).hasSize(2));
        assertThat(browser.find("#track-chart canvas").getRect().width).isBetween(280, 360);
        assertThat((Long) browser.driver.executeScript("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(360);
        assertThat(browser.find("body").getCssValue("background-color")).isEqualTo("rgba(15, 18, 22, 1)");
    }
}
