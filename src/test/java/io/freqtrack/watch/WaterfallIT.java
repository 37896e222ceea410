package io.freqtrack.watch;

import static io.freqtrack.watch.Browser.eventually;
import static io.freqtrack.watch.Records.ESTIMATOR;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Track;
import io.freqtrack.testing.TestBroker;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.RecordType;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** A band in Chromium, from records whose every pixel is known, through a real broker. */
class WaterfallIT {
    private static final String INPUT = "roof/<b>uhf</b>";
    private static final String RISING = INPUT + "/<i>rising";
    private static final double STEADY_HZ = -512;
    /** Seen only in the spectra. */
    private static final double UNFOLLOWED_HZ = 768;

    /** The waterfall's red, green and blue in one column of pixels, from the bottom up. */
    private static final String COLUMN = """
            const canvas = document.querySelector("#waterfall-chart canvas");
            const [whole, area] = [canvas, canvas.parentNode.querySelector(".u-over")].map(e => e.getBoundingClientRect());
            const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
            copy.drawImage(canvas, 0, 0);
            const {data} = copy.getImageData(area.left - whole.left + arguments[0] * area.width, area.top - whole.top, 1, area.height);
            return [...Array(data.length / 4).keys()].map(y => [...data.slice(4 * y, 4 * y + 3)]).reverse();
            """;

    private final TestTopics topics = TestBroker.shared().newTopics();
    private final RecordEncoder encoder = new RecordEncoder(topics.settings());
    private Browser browser;

    @Test
    void showsABandAndItsSignals() {
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try (Browser started = new Browser();
                LivePage page = new LivePage(topics.settings(), anyPort, List.of(), message -> {})) {
            browser = started;
            browser.open(page.address(), "");
            eventually(() ->
                    assertThat(browser.text("#no-data")).contains("No data yet").doesNotContain("spectra"));

            signalsStandUnderTheirChannel();
            theWaterfallShowsEachCarrierAndItsTrack();
            aDragZoomsInOnFrequenciesWhileItStaysLive();
            aClickOpensASignalWithItsReadings();
            alternatingStreamsAreNamed();
            itFitsAPhoneAndFollowsTheDark();

            assertThat(browser.texts("b, i")).isEmpty();
            assertThat(browser.consoleProblems()).isEmpty();
        }
    }

    /** The steady signal ends after 10 s, and the rising one climbs from 0 Hz by 20 Hz a second. */
    private void send(int fromSecond, int toSecond) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (int second = fromSecond; second < toSecond; second++) {
            long first = second * 1000L;
            double middleHz = 20 * (second + 0.5);
            double[] rising = IntStream.range(0, 1000)
                    .mapToDouble(i -> (first + i) * 0.02)
                    .toArray();
            records.add(record(Records.track(RISING, ESTIMATOR, first, rising)));
            records.add(encoder.record(
                    RecordType.READING,
                    RISING,
                    encoder.encode(Records.reading(RISING, "<i>rising", second, middleHz))));
            double[] carriersHz = {middleHz, UNFOLLOWED_HZ, second < 10 ? STEADY_HZ : middleHz};
            records.add(encoder.record(
                    RecordType.SPECTRUM, INPUT, encoder.encode(Records.spectrum(INPUT, second, carriersHz))));
            if (second < 10) {
                double[] steady = new double[1000];
                Arrays.fill(steady, STEADY_HZ);
                records.add(record(Records.track(INPUT + "/steady", ESTIMATOR, first, steady)));
            }
        }
        topics.send(records);
    }

    private ProducerRecord<byte[], byte[]> record(Track track) {
        return encoder.record(RecordType.TRACK, track.channel(), encoder.encode(track));
    }

    private void signalsStandUnderTheirChannel() {
        send(0, 20);

        eventually(() -> {
            assertThat(browser.texts("#channels th a"))
                    .containsExactly(INPUT, "2 signals, 1 ended", "<i>rising", "steady");
            assertThat(browser.texts("#channels tr:nth-child(2) td"))
                    .contains("10000000399.980", "125 mHz", "45.0 dB-Hz");
        });
    }

    private void theWaterfallShowsEachCarrierAndItsTrack() {
        browser.find("#channels a").click();
        eventually(() -> assertThat(browser.text("#range")).contains("08:00:00 to 08:00:20"));

        // 4.5 s in, and 14.5 s, on an axis from -1024 to 1024 Hz.
        assertHeights(strongAt(0.225, false), heightOf(STEADY_HZ), heightOf(90), heightOf(UNFOLLOWED_HZ));
        assertHeights(colouredAt(0.225), heightOf(STEADY_HZ), heightOf(90));
        assertHeights(strongAt(0.725, false), heightOf(290), heightOf(UNFOLLOWED_HZ));
        assertHeights(colouredAt(0.725), heightOf(290));
        assertThat(browser.texts("#level-key span")).containsExactly("−80", "", "−20 dBFS");

        browser.find("#show-tracks").click();
        eventually(() -> assertThat(colouredAt(0.225)).isEmpty());
        browser.find("#show-tracks").click();
    }

    private void aDragZoomsInOnFrequenciesWhileItStaysLive() {
        pointAt(0.5, 0.9)
                .clickAndHold()
                .moveByOffset(0, plot().getRect().height / 20)
                .release()
                .perform();
        send(20, 22);

        eventually(() -> assertThat(browser.text("#range")).contains("to 08:00:22"));
        assertThat(browser.driver.getCurrentUrl())
                .matches(".*&low=100000007[012]\\d[.\\d]*&high=100000008[012]\\d[.\\d]*");
        assertThat(strongAt(0.5, false)).isNotEmpty().allMatch(height -> Math.abs(height - 0.5) < 0.1);

        browser.find("#whole-band").click();
        eventually(() -> assertHeights(strongAt(14.5 / 22, false), heightOf(290), heightOf(UNFOLLOWED_HZ)));
    }

    private void aClickOpensASignalWithItsReadings() {
        pointAt(0.5, heightOf(-200)).click().perform();
        assertThat(browser.text("#waterfall-pointer")).endsWith("−80.0 dBFS");
        assertThat(browser.text("#channel-name")).isEqualTo(INPUT);

        pointAt(0.5, heightOf(220)).click().perform();

        eventually(() -> assertThat(browser.text("#channel-name")).isEqualTo(RISING));
        new Actions(browser.driver).moveToElement(browser.find("h1")).perform();
        eventually(() -> assertThat(browser.texts("#readings dd"))
                .containsExactly(
                        "10000000430.000 Hz",
                        "10000000430.000 Hz",
                        "10.0 mHz",
                        "20.0 Hz/s",
                        "−20.0 dBFS",
                        "45.0 dB-Hz",
                        "100 Hz"));
        assertThat(browser.text("#counter-title")).isEqualTo("Reading from 08:00:21 to 08:00:22");
        assertThat(browser.text("#error-title")).startsWith("Blind RMSE");
        assertThat(browser.text("#allan-note")).contains("22 readings");
        // A drift of D Hz a second has an Allan deviation of D τ / √2.
        assertThat(browser.find("#allan-chart").getDomAttribute("aria-label"))
                .isEqualTo("1.41e-9 at 1 s, 2.83e-9 at 2 s, 5.66e-9 at 4 s");
        assertThat(browser.texts("#band")).isEmpty();
    }

    private void alternatingStreamsAreNamed() {
        assertThat(browser.texts("#alternating")).isEmpty();

        topics.send(IntStream.range(0, 6)
                .mapToObj(i -> record(Records.restart("shared", i % 2)))
                .toList());

        eventually(() -> assertThat(browser.texts("#alternating a")).containsExactly("shared"));
    }

    private void itFitsAPhoneAndFollowsTheDark() {
        browser.resize(360, 740);
        browser.prefer("dark");
        eventually(() ->
                assertThat(browser.find("#allan-chart canvas").getRect().width).isBetween(280, 360));
        browser.find("#input-link a").click();

        eventually(
                () -> assertHeights(strongAt(0.02, true), heightOf(STEADY_HZ), heightOf(10), heightOf(UNFOLLOWED_HZ)));
        assertThat((Long) browser.driver.executeScript("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(360);
    }

    private static double heightOf(double offsetHz) {
        return (offsetHz + 1024) / 2048;
    }

    /** Each height is near one that is expected, and each that is expected is there. */
    private static void assertHeights(List<Double> heights, double... expected) {
        assertThat(heights)
                .allMatch(height -> Arrays.stream(expected).anyMatch(each -> Math.abs(height - each) < 0.015));
        for (double each : expected) {
            assertThat(heights).anyMatch(height -> Math.abs(height - each) < 0.005);
        }
    }

    private WebElement plot() {
        return browser.find("#waterfall-chart .u-over");
    }

    private Actions pointAt(double across, double height) {
        Rectangle area = plot().getRect();
        return new Actions(browser.driver)
                .moveToElement(plot(), (int) ((across - 0.5) * area.width), (int) ((0.5 - height) * area.height));
    }

    private List<Double> strongAt(double across, boolean dark) {
        return heightsAt(across, rgb -> dark ? rgb.getSum() > 600 : rgb.getSum() < 200);
    }

    private List<Double> colouredAt(double across) {
        return heightsAt(across, rgb -> rgb.getMax() - rgb.getMin() > 40);
    }

    private List<Double> heightsAt(double across, Predicate<IntSummaryStatistics> wanted) {
        List<?> pixels = (List<?>) browser.driver.executeScript(COLUMN, across);
        return IntStream.range(0, pixels.size())
                .filter(y -> wanted.test(((List<?>) pixels.get(y))
                        .stream().mapToInt(part -> ((Number) part).intValue()).summaryStatistics()))
                .mapToObj(y -> (y + 0.5) / pixels.size())
                .toList();
    }
}
