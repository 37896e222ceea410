package io.freqtrack.channel;

import static io.freqtrack.channel.Counted.feed;
import static io.freqtrack.channel.Counted.readings;
import static io.freqtrack.channel.Counted.seconds;
import static io.freqtrack.channel.Counted.settings;
import static io.freqtrack.channel.Counted.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Readings through cuts, restores, gaps, restarts and changes of the rule. */
class ReadingStreamTest {
    private static final FrontEndSpec NONE = FrontEndSpec.NONE;
    private static final ChannelSettings PLAIN = settings(NONE, 1000);

    private final Feed tone = feed(TestSignal.tone(10_000, 0.1).noisy(30, 1), 1000);

    static List<FrontEndSpec> frontEnds() {
        return List.of(
                NONE,
                NONE.withTuneHz(900).withDecimate(6).withRemoveDc(true),
                NONE.withSquelchDb(-6.0),
                NONE.withAutoTune().withDecimate(4),
                NONE.withTuneHz(900).withDecimate(2).withPhaseOrder(2));
    }

    @ParameterizedTest
    @MethodSource("frontEnds")
    void neitherCutsNorRestoresNorReadingsChangeABit(FrontEndSpec frontEnd) {
        TestSignal awkward = TestSignal.ofPhase(60_000, n -> 0.02 * n + 2e-8 * n * n)
                .scaled(n -> (n > 24_000 && n < 24_600) || (n > 40_000 && n < 46_000) ? 0 : 1)
                .noisy(14, 2)
                .filled(30_000, 30_500, 0)
                .filled(35_050, 35_053, Double.NaN);
        // No block's timestamp is a whole count of nanoseconds at this rate.
        Feed feed = feed(awkward, 44_100);
        EstimatorSpec[] specs = {
            EstimatorSpec.of(Smoother.CIC, Domain.COMPLEX, 40).withEvery(9), EstimatorSpec.DEFAULT
        };
        ChannelSettings settings = settings(frontEnd, 30, specs);
        Counted whole = new Counted(settings).take(feed.blocks(feed.length)).finish();
        Counted without = new Counted(withReadings(settings, false))
                .take(feed.blocks(feed.length))
                .finish();

        assertThat(whole.readings)
                .filteredOn(reading -> reading.counterHz() != null && reading.blindRmseHz() != null)
                .hasSizeGreaterThan(20);
        assertThat(without.readings).isEmpty();
        assertThat(whole.others.points()).isEqualTo(without.others.points());
        assertThat(whole.others.windows).isEqualTo(without.others.windows);
        SplittableRandom random = new SplittableRandom(3);
        for (int longest : new int[] {40, 3000}) {
            Counted cut = new Counted(settings);
            for (int from = 0, to; from < feed.length; from = to) {
                to = Math.min(feed.length, from + 1 + random.nextInt(longest));
                cut.take(List.of(feed.block(from, to))).restored();
            }
            assertThat(cut.finish().readings).containsExactlyInAnyOrderElementsOf(whole.readings);
            assertEachWindowIsFollowedByItsReading(cut);
        }
        assertEachWindowIsFollowedByItsReading(whole);
    }

    @Test
    void aReadingComesOnceItsWindowIsFinal() {
        Counted out = new Counted(PLAIN).take(List.of(tone.block(0, 1000)));
        assertThat(out.readings).isEmpty();
        assertThat(out.take(List.of(tone.block(1000, 1020))).readings).hasSize(1);
    }

    @Test
    void aGapCostsOnlyItsWindowsCounter() {
        List<Reading> readings = new Counted(PLAIN)
                .take(List.of(tone.block(0, 2300), tone.block(2400, 5001)))
                .finish()
                .readings;

        assertThat(readings)
                .extracting(reading -> reading.counterHz() != null)
                .containsExactly(true, true, false, true, true, false);
        assertThat(readings.get(2).coverage()).isEqualTo(0.9);
        assertThat(readings.get(2).fitHz()).isCloseTo(100, within(0.01));
    }

    @Test
    void aJumpOfHalfATurnCostsTheCounterAndNotTheFit() {
        TestSignal jumping =
                TestSignal.tone(4001, 0.1).scaled(n -> n < 1400 ? 1 : -1).noisy(20, 4);

        List<Reading> readings = steady(readings(NONE, jumping, 1000), 0);

        assertThat(readings)
                .extracting(reading -> reading.counterHz() != null)
                .containsExactly(true, false, true, true);
        assertThat(readings.get(1).fitHz()).isCloseTo(100, within(0.02));
    }

    @Test
    void aRestartGivesOneReadingForItsWindowAndNoCounter() {
        for (double newCenterHz : new double[] {0, 5000}) {
            Feed feed = feed(TestSignal.tone(4000, 0.1).noisy(30, 1), 1000);
            Counted out = new Counted(PLAIN).take(List.of(feed.block(0, 1700)));
            feed.streamId = 2;
            feed.centerHz = newCenterHz;
            feed.indexOffset = -1700;

            List<Reading> readings = out.take(List.of(feed.block(1700, 4000))).finish().readings;

            assertThat(readings).extracting(Counted::seconds).containsExactly(0.5, 1.5, 2.5, 3.5);
            assertThat(readings.get(1).counterHz()).isNull();
            assertThat(readings.get(1).fitHz()).isCloseTo(100, within(0.01));
            assertThat(readings.get(2).counterHz()).isCloseTo(newCenterHz + 100, within(0.03));
        }
    }

    @Test
    void jitterInTheTimestampsDoesNotMoveTheFrequency() {
        SplittableRandom random = new SplittableRandom(5);
        Counted out = new Counted(PLAIN);
        for (int from = 0; from < tone.length; from += 100) {
            tone.startNanos = Feed.START_NANOS + random.nextLong(20_000_000);
            out.take(List.of(tone.block(from, from + 100)));
        }

        assertThat(out.readings.subList(1, 9))
                .allSatisfy(reading -> assertThat(reading.counterHz()).isCloseTo(100, within(0.03)));
    }

    @Test
    void readingsThatAreTurnedOnOrOffLeaveOutTheWindowOfTheChange() {
        ChannelSettings off = withReadings(PLAIN, false);
        List<Reading> always = new Counted(PLAIN).take(tone.blocks(10_000)).readings;

        Counted out =
                new Counted(off).take(List.of(tone.block(0, 2600))).restored().reconfigured(PLAIN);
        out.take(List.of(tone.block(2600, 5400))).restored().reconfigured(off);
        out.take(List.of(tone.block(5400, 5500))).restored().reconfigured(PLAIN);
        out.take(List.of(tone.block(5500, 7100)));

        assertThat(out.readings).extracting(Counted::seconds).containsExactly(3.5, 4.5, 6.5);
        for (Reading reading : out.readings) {
            assertThat(reading.counterHz())
                    .isCloseTo(always.get((int) seconds(reading)).counterHz(), within(1e-10));
        }
    }

    @Test
    void aNewFrontEndEndsTheReadingInProgress() {
        Counted out = new Counted(PLAIN).take(List.of(tone.block(0, 1700)));
        out.reconfigured(settings(NONE.withTuneHz(90).withDecimate(4), 1000)).take(List.of(tone.block(1700, 3500)));

        assertThat(out.readings).extracting(Counted::seconds).containsExactly(0.5, 1.5, 2.5);
        assertThat(out.readings)
                .allSatisfy(reading -> assertThat(reading.fitHz()).isCloseTo(100, within(0.01)));
        assertThat(out.readings.get(1).coverage()).isEqualTo(0.7);
        assertThat(out.readings.get(1).bandwidthHz()).isEqualTo(1000);
        assertThat(out.readings.get(2).bandwidthHz()).isBetween(190.0, 215.0);
    }

    private static ChannelSettings withReadings(ChannelSettings settings, boolean readings) {
        return settings.withEachSignal(signal -> signal.withWindows(signal.windowMillis(), readings));
    }

    private static void assertEachWindowIsFollowedByItsReading(Counted out) {
        for (int i = 0; i < out.records.size(); i++) {
            if (out.records.get(i) instanceof Window window
                    && out.readings.stream().anyMatch(reading -> reading.startMillis() == window.startMillis())) {
                assertThat(out.records.get(i + 1)).isInstanceOfSatisfying(Reading.class, reading -> {
                    assertThat(reading.startMillis()).isEqualTo(window.startMillis());
                    assertThat(reading.estimator()).isEqualTo(window.estimator());
                });
            }
        }
    }
}
