package io.freqtrack.channel;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.config.JobFile;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.testing.OutputCollector;
import io.freqtrack.testing.TestTopics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several named signals on one channel. */
class SignalsTest {
    private static final String LOW =
            "{name: low, tune: -6k, decimate: 16, estimators: [{smoother: kay, length: 10ms, every: 1ms}, {every: 3}]}";
    private static final String HIGH =
            "{name: high, tune: 9k, decimate: 10, squelchDb: -30, swapIq: false, removeDc: true}";
    private static final String AUTO = "{name: auto, tune: auto, decimate: 8}";
    private static final String WHOLE = "{name: whole, estimators: [{domain: complex, every: 5}]}";

    private final Feed feed = new Feed(band());

    @Test
    void eachSignalGivesWhatItWouldAloneOnTheChannel() {
        TestTopics.Output together = run(rule(LOW, HIGH, AUTO, WHOLE), feed.blocks(4096));

        for (String signal : List.of(LOW, HIGH, AUTO, WHOLE)) {
            SignalSettings named = rule(signal).signals().get(0);
            TestTopics.Output alone =
                    run(rule(signal).withSignals(List.of(named.withName(SignalSettings.UNNAMED))), feed.blocks(4096));
            assertThat(results(together, "c/" + named.name()))
                    .hasSizeGreaterThan(100)
                    .isEqualTo(results(alone, "c"));
        }
        assertThat(together.windows())
                .filteredOn(window -> window.channel().equals("c/low") && window.missingSamples() == 0)
                .isNotEmpty()
                .allSatisfy(window -> assertThat(window.meanHz()).isCloseTo(-6000, within(5.0)));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void anyCuttingAndRestoringGivesTheSameBits(long seed) {
        ChannelSettings settings = rule(LOW, HIGH, AUTO, WHOLE);
        TestTopics.Output whole = run(settings, feed.blocks(feed.length));

        Random random = new Random(seed);
        OutputCollector out = new OutputCollector();
        Channel channel = new Channel("c", settings);
        for (int from = 0; from < feed.length; ) {
            int to = Math.min(feed.length, from + 1 + random.nextInt(random.nextBoolean() ? 40 : 1500));
            channel.accept(feed.block(from, to), out);
            channel = random.nextInt(3) == 0 ? Feed.restored(channel) : channel;
            from = to;
        }
        channel.finish(out);

        for (SignalSettings signal : settings.signals()) {
            assertThat(results(out.output, signal.channelOn("c"))).isEqualTo(results(whole, signal.channelOn("c")));
        }
    }

    @Test
    void addingRemovingAndChangingSignalsLeavesTheOthersUntouched() {
        // The cut falls among zeros that are still held back.
        List<Block> blocks = List.of(feed.block(0, 12_010), feed.block(12_010, feed.length));
        OutputCollector out = new OutputCollector();
        Channel channel = new Channel("c", rule(AUTO, LOW, HIGH));
        channel.accept(blocks.get(0), out);
        channel = Feed.restored(channel);
        int tracksBefore = out.output.tracks().size();

        channel.reconfigure(rule(WHOLE, HIGH.replace("9k", "9.1k"), LOW), out);
        List<Window> windowsAtTheChange = List.copyOf(out.output.windows());
        channel.accept(blocks.get(1), out);
        channel.finish(out);

        assertThat(results(out.output, "c/low")).isEqualTo(results(run(rule(LOW), blocks), "c/low"));
        Map<String, List<Track>> later =
                out.output.tracks().stream().skip(tracksBefore).collect(groupingBy(Track::channel));
        assertThat(later.get("c/whole").get(0).startsAfter()).isEqualTo(StartCause.RECONFIGURE);
        assertThat(later.get("c/high")).extracting(Track::startsAfter).containsOnlyOnce(StartCause.RECONFIGURE);
        long autoEstimates = out.output.tracks().stream()
                .filter(track -> track.channel().equals("c/auto"))
                .mapToLong(track -> track.count() - track.unsettled())
                .sum();
        assertThat(windowsAtTheChange.stream()
                        .filter(window -> window.channel().equals("c/auto"))
                        .mapToLong(Window::count)
                        .sum())
                .isPositive()
                .isEqualTo(autoEstimates);
    }

    @Test
    void aSignalThatDoesNotSuitIsOneDeadLetterAndTheOthersGoOn() {
        ChannelSettings settings = rule(
                "{name: far, tune: 30k}",
                LOW,
                "{name: brief, decimate: 64, estimators: [{length: 2ms}]}",
                "{name: long, estimators: [{smoother: kay, length: 2s}]}");
        OutputCollector out = new OutputCollector();
        Channel channel = new Channel("c", settings);
        for (Block block : feed.blocks(4096)) {
            assertThat(channel.accept(block, out)).isTrue();
            channel = Feed.restored(channel);
        }
        channel.finish(out);

        assertThat(out.output.deadLetters())
                .extracting(letter -> letter.channel() + " " + letter.reason())
                .containsExactly("c/far unsuited-front-end", "c/brief unsuited-estimator", "c/long unsuited-estimator");
        assertThat(out.output.deadLetters().get(1).message())
                .startsWith("length 2ms is 2 samples at 750 S/s, and must be from 3 to 1000000; give 0.004s or more");
        assertThat(out.output.deadLetters().get(2).message())
                .contains("96000 samples", "1.36s or less, or decimate more");
        assertThat(results(out.output, "c/low")).isEqualTo(results(run(rule(LOW), feed.blocks(4096)), "c/low"));
    }

    @Test
    void aDurationIsCountedAnewAtAnotherRateAndASkippedSignalTriedAgain() {
        List<Block> blocks = new ArrayList<>(List.of(feed.block(0, 4000)));
        feed.rateHz = 96_000;
        feed.startNanos += 1_000_000_000;
        blocks.add(feed.block(0, 4000));

        TestTopics.Output output = run(
                rule(
                        "{name: far, tune: 30k}",
                        "{name: timed, estimators: [{smoother: kay, length: 500 us, every: 1ms}]}"),
                blocks);

        assertThat(output.tracks())
                .extracting(track -> track.channel() + " " + track.estimator() + " " + track.sampleStep() + " "
                        + track.startsAfter())
                .containsExactly(
                        "c/timed kay-unwrapped-500us 48 START",
                        "c/far erl-unwrapped-25 1 RESTART",
                        "c/timed kay-unwrapped-500us 96 RESTART");
    }

    @Test
    void aDurationThatDoesNotSuitAnUnnamedSignalRefusesTheBlock() {
        TestTopics.Output output = run(
                JobFile.parse("channels: [{estimators: [{every: 1us}]}]", Map.of())
                        .settingsFor("c"),
                List.of(feed.block(0, 100)));

        assertThat(output.tracks()).isEmpty();
        assertThat(output.deadLetters())
                .singleElement()
                .satisfies(letter -> assertThat(letter.channel() + ": " + letter.message())
                        .startsWith("c: every 1us is 0 samples at 48000 S/s"));
    }

    @Test
    void theBlocksReferenceIsOnlyForSignalsThatAskForIt() {
        feed.referenceAt = index -> new double[] {-6000};
        ChannelSettings settings = JobFile.parse(
                        "channels: [{nominalHz: -5990, tune: -6k, decimate: 16, signals: [{name: a, reference: block}, {name: b}, {name: c, reference: none}]}]",
                        Map.of())
                .settingsFor("c");

        assertThat(run(settings, List.of(feed.block(0, 8000))).windows())
                .extracting(window ->
                        window.reference() + " " + (window.biasHz() == null ? "-" : Math.round(window.biasHz())))
                .containsExactly("BLOCK 0", "NOMINAL -10", "NONE -");
    }

    @Test
    void manySignalsOnOneLargeBlockSendTheirTracksEarlyAndLoseNothing() {
        String[] signals =
                IntStream.range(0, 100).mapToObj(i -> "{name: s" + i + "}").toArray(String[]::new);
        List<Block> block = List.of(feed.block(0, 12_000));

        TestTopics.Output output = run(rule(signals), block);

        assertThat(output.tracks()).hasSize(200);
        assertThat(results(output, "c/s99")).isEqualTo(results(run(rule(signals[0]), block), "c/s0"));
    }

    @Test
    void anotherNominalFrequencyClosesTheWindowInsteadOfBlendingTheTwo() {
        OutputCollector out = new OutputCollector();
        Channel channel = new Channel("c", rule("{name: a, tune: -6k, decimate: 16, window: 1h, nominalHz: -6000}"));
        channel.accept(feed.block(0, 5000), out);
        channel.reconfigure(rule("{name: a, tune: -6k, decimate: 16, window: 1h, nominalHz: -6100}"), out);
        channel.accept(feed.block(5000, 10_000), out);
        channel.finish(out);

        assertThat(out.output.windows())
                .extracting(window -> Math.round(window.biasHz()))
                .containsExactly(0L, 100L);
    }

    /** Two carriers in noise, with a few zeros, a silence and samples that are not finite. */
    private static TestSignal band() {
        TestSignal band = TestSignal.tone(48_000, -0.125).noisy(25, 1);
        TestSignal weaker = TestSignal.tone(48_000, 0.1875).scaled(n -> 0.2);
        for (int n = 0; n < band.re.length; n++) {
            band.re[n] += weaker.re[n];
            band.im[n] += weaker.im[n];
        }
        return band.filled(12_000, 12_020, 0).filled(20_000, 20_300, 0).filled(33_000, 33_005, Double.NaN);
    }

    private static ChannelSettings rule(String... signals) {
        return JobFile.parse("channels: [{window: 100ms, signals: [" + String.join(", ", signals) + "]}]", Map.of())
                .settingsFor("c");
    }

    private static TestTopics.Output run(ChannelSettings settings, List<Block> blocks) {
        OutputCollector out = new OutputCollector();
        Channel channel = new Channel("c", settings);
        blocks.forEach(block -> channel.accept(block, out));
        channel.finish(out);
        return out.output;
    }

    /** Each estimate and window of one signal as text, whatever records they came in. */
    private static List<String> results(TestTopics.Output output, String channel) {
        Stream<String> estimates = output.tracks().stream()
                .filter(track -> track.channel().equals(channel))
                .sorted(Comparator.comparing(Track::estimator))
                .flatMap(track -> IntStream.range(0, track.count())
                        .mapToObj(i -> Math.round(track.position(i) * 1000) + " " + track.offsetsHz()[i] + " "
                                + (i < track.unsettled())));
        Stream<String> windows = output.windows().stream()
                .filter(window -> window.channel().equals(channel))
                .sorted(Comparator.comparing(Window::estimator))
                .map(window -> window.toString().replace("channel=" + channel, ""));
        return Stream.concat(estimates, windows).toList();
    }
}
