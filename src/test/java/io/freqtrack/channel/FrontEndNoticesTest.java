package io.freqtrack.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.SampleClock;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.channel.signal.CallContext;
import io.freqtrack.channel.signal.EstimatorBank;
import io.freqtrack.channel.signal.InputContext;
import io.freqtrack.channel.signal.Passband;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a signal makes of a front end's word on its samples: doubtful, made up, or measured through an adaptive filter. */
class FrontEndNoticesTest {
    private final ChannelSettings settings = Counted.settings(FrontEndSpec.NONE, 1000);
    private final Counted out = new Counted(settings);
    private final EstimatorBank bank = new EstimatorBank("c", settings.unnamed(), StartCause.START);
    private final TestSignal tone = TestSignal.tone(4000, 0.1).noisy(30, 1);

    private record Filter(NoiseCorrelation noise, double bandwidthHz, double signalPower, double noiseDensity)
            implements Passband {
        @Override
        public double tunedCycles() {
            return 0;
        }
    }

    private CallContext context = contextOf(new Filter(NoiseCorrelation.WHITE, 1000, Double.NaN, Double.NaN));

    @BeforeEach
    void open() {
        bank.open(0, 0, 0, 1);
    }

    @Test
    void doubtfulSamplesSettleNoEstimateAndGiveNoCounter() {
        tone.filled(1300, 1350, 1);
        take(0, 1300);
        bank.unsettle(50, context);
        take(1300, 3001);
        finish();

        assertThat(out.others.starts()).containsExactly("start 0");
        assertThat(out.others.points())
                .filteredOn(Collected.Point::settled)
                .hasSizeGreaterThan(2850)
                .allSatisfy(point -> assertThat(point.offsetHz()).isCloseTo(100, within(0.5)));
        assertOnlyTheSecondWindowLacksItsCounter();
    }

    @Test
    void thePhaseIsNotTiedAcrossABridge() {
        // Too small a jump to be noticed without the front end's word.
        TestSignal jumping =
                TestSignal.ofPhase(4000, n -> 0.1 * n + (n < 1320 ? 0 : 0.2)).noisy(30, 1);
        System.arraycopy(jumping.re, 0, tone.re, 0, 4000);
        System.arraycopy(jumping.im, 0, tone.im, 0, 4000);
        take(0, 1300);
        bank.bridge(50, context);
        take(1300, 3001);
        finish();

        assertThat(out.others.windows.get(1).count()).isEqualTo(1000);
        assertOnlyTheSecondWindowLacksItsCounter();
    }

    @Test
    void anAdaptiveFilterReportsTheStrengthAndBoundsTheError() {
        context = contextOf(new Filter(null, 4, 0.01, 1e-4));
        take(0, 500);
        context = contextOf(new Filter(null, 2, 0.03, 3e-4));
        take(500, 1001);
        finish();

        Reading reading = out.readings.get(0);
        assertThat(reading.bandwidthHz()).isEqualTo(3);
        assertThat(reading.levelDb()).isCloseTo(-16.99, within(0.01));
        assertThat(reading.cn0DbHz()).isCloseTo(20, within(1e-9));
        assertThat(reading.fitErrorHz()).isCloseTo(Math.sqrt(6 / 100.0) / (2 * Math.PI), within(0.001));
        assertThat(out.others.windows.get(0).snrDb()).isNull();
    }

    @Test
    void theNoiseOfAWeakCarrierIsMeasuredInTheLoopsPhase() {
        SignalSettings auto = settings.unnamed().withFrontEnd(FrontEndSpec.NONE.withAutoTune());
        EstimatorBank tracking = new EstimatorBank("c", auto, StartCause.START);
        CallContext inLoop = new CallContext(auto, context.passband(), context.input());
        TestSignal weak = TestSignal.tone(3001, 0).noisy(-3, 2);
        tracking.open(0, 0, 0, 1);
        for (int n = 0; n < weak.re.length; n++) {
            double[] magnitude = {Math.hypot(weak.re[n], weak.im[n])};
            double[] step = {0.1 + (weak.im[n] - weak.im[Math.max(0, n - 1)]) / (2 * Math.PI)};
            tracking.take(magnitude, new double[1], step, 1, false, inLoop);
        }
        tracking.closeWindows(inLoop);

        assertThat(out.readings.subList(0, 3)).allSatisfy(reading -> {
            assertThat(reading.cn0DbHz()).isCloseTo(27, within(1.0));
            assertThat(reading.levelDb()).isCloseTo(0, within(1.0));
            assertThat(reading.counterHz()).isCloseTo(100, within(0.9));
            assertThat(reading.fitErrorHz()).isCloseTo(Math.sqrt(6 / 501.0) / (2 * Math.PI), within(0.002));
        });
    }

    private void assertOnlyTheSecondWindowLacksItsCounter() {
        assertThat(out.readings)
                .extracting(reading -> reading.counterHz() != null)
                .containsExactly(true, false, true, false);
        assertThat(out.readings.get(1).fitHz()).isCloseTo(100, within(0.005));
    }

    private CallContext contextOf(Passband passband) {
        SampleClock clock = new SampleClock(0, Feed.START_NANOS, 1000);
        return new CallContext(
                settings.unnamed(),
                passband,
                new InputContext(new StreamIdentity(1, 1000, 0, false), clock, out, clock));
    }

    private void take(int from, int to) {
        for (int start = from; start < to; start += 500) {
            int end = Math.min(to, start + 500);
            double[] re = Arrays.copyOfRange(tone.re, start, end);
            bank.take(re, Arrays.copyOfRange(tone.im, start, end), re, end - start, false, context);
        }
    }

    private void finish() {
        bank.stop(StartCause.RESTART, context);
        bank.closeWindows(context);
    }
}
