package io.freqtrack.channel;

import static io.freqtrack.channel.Reception.KAY_31;
import static io.freqtrack.channel.Reception.RATE_HZ;
import static io.freqtrack.channel.Reception.auto;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.Collected.Point;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Modulated;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What automatic tuning must hold on to, and what it must not be drawn to. */
class LastingLockTest {
    private static final int SECOND = (int) RATE_HZ;

    private static DoubleUnaryOperator sweep(double hz, double hzPerSecond) {
        return n -> n / RATE_HZ * (hz + hzPerSecond * n / RATE_HZ / 2);
    }

    @ParameterizedTest
    @CsvSource({"12, 10", "22, 10", "22, -3", "22, 60"})
    void holdsThroughMorse(double wordsPerMinute, double snrDb) {
        int dot = (int) (1.2 / wordsPerMinute * RATE_HZ);
        Waveform input = Modulated.morse(10 * SECOND, dot, sweep(5000, -50)).noise(snrDb, 1);
        long keyDown = 0;
        for (int n = 0; n < input.length(); n += 64) {
            keyDown += Modulated.isKeyDown(n, dot) ? 1 : 0;
        }

        Reception reception = new Reception(auto(64), EstimatorSpec.DEFAULT).take(input);

        assertThat(reception.out.starts()).containsExactly("start 0");
        assertThat(reception.settled().stream()
                        .filter(point -> Modulated.isKeyDown(point.sample(), dot))
                        .count())
                .isGreaterThan(keyDown * 9 / 10);
        assertThat(reception.worstErrorHz(n -> 5000 - 50 * n / RATE_HZ)).isLessThan(10);
    }

    /** As 100 Bd on 1000 and 1425 Hz are at 8 kS/s. */
    @ParameterizedTest
    @CsvSource({"false, 10", "true, 15", "true, 40"})
    void holdsThroughFsk(boolean real, double snrDb) {
        int symbol = 80;
        int[] bits = new SplittableRandom(2).ints(501, 0, 2).toArray();
        DoubleUnaryOperator cycles = n -> (1000 + 425.0 * bits[(int) n / symbol]) / 8000;
        Waveform input = Modulated.fsk(500 * symbol, cycles).noise(snrDb, 3);
        Reception reception = new Reception(auto(4), EstimatorSpec.of(Smoother.KAY, Domain.UNWRAPPED, 9));

        (real ? reception.real() : reception).take(input);

        assertThat(reception.out.starts()).containsExactly("start 0");
        // All of it, but for the four frames of 512 that the search needs, the filters and the lock.
        assertThat(input.length() - 4 * reception.settled().size()).isLessThan(3000);
        assertThat(reception.settled())
                .filteredOn(point -> Math.abs(point.sample() % symbol - symbol / 2.0) < 10)
                .allSatisfy(point -> assertThat(point.offsetHz() / RATE_HZ * 8000)
                        .isCloseTo(cycles.applyAsDouble(point.sample()) * 8000, within(30.0)));
    }

    @Test
    void holdsThroughAShortFade() {
        Waveform input = new Waveform(3 * SECOND).carrier(0, 3 * SECOND, 1, sweep(-7000, 80));
        input.signal.scaled(n -> Math.min(1, Math.pow(10, 8 * Math.abs(n / RATE_HZ - 1.5) - 3)));

        Reception reception = new Reception(auto(64), KAY_31).take(input.noise(5, 4));

        assertThat(reception.out.starts()).containsExactly("start 0");
        assertThat(reception.settled().size()).isGreaterThan(2 * 750);
        assertThat(reception.worstErrorHz(n -> -7000 + 80 * n / RATE_HZ)).isLessThan(10);
    }

    @ParameterizedTest
    @CsvSource({"120, 50.02, 0", "1200, 50.02, 0", "120, 500, -20"})
    void followsALowToneAndNotItsHarmonic(int decimate, double hz, double hzPerSecond) {
        Waveform input = new Waveform(4 * SECOND + 200 * decimate)
                .chirp(1, hz / RATE_HZ, hzPerSecond / RATE_HZ / RATE_HZ)
                .tone(0.02, 15 * hz / RATE_HZ)
                .tone(0.3, 0)
                .noise(40, 5);

        Reception reception = new Reception(auto(decimate), KAY_31).real().take(input);

        assertThat(reception.out.starts()).containsExactly("start 0");
        assertThat(reception.settled().size() * decimate).isGreaterThan(2 * SECOND);
        assertThat(reception.worstErrorHz(n -> hz + hzPerSecond * n / RATE_HZ)).isLessThan(0.01);
    }

    private static Waveform spurThenSweep(double sweepAmplitude) {
        return new Waveform(4 * SECOND)
                .tone(0.63, -15_000 / RATE_HZ)
                .carrier(2 * SECOND, 4 * SECOND, sweepAmplitude, sweep(4800, 100))
                .noise(10, 6);
    }

    @ParameterizedTest
    @CsvSource({"64", "256"})
    void looksOnlyInItsBand(int decimate) {
        Reception reception =
                new Reception(auto(decimate).withBand(new Band(4000, 6000)), KAY_31).take(spurThenSweep(1));

        assertThat(reception.settled().size() * decimate).isGreaterThan(SECOND);
        assertThat(reception.worstErrorHz(n -> 4800 + 100 * n / RATE_HZ)).isLessThan(0.5);
    }

    @Test
    void noWindowBlendsTwoSignals() {
        Reception reception = new Reception(auto(64), KAY_31).take(spurThenSweep(3));

        assertThat(reception.out.starts()).hasSize(2);
        assertThat(reception.out.windows)
                .hasSizeGreaterThan(3)
                .allMatch(window -> Math.abs(window.meanHz() + 15_000) < 1 || Math.abs(window.meanHz() - 5100) < 100);
    }

    @ParameterizedTest
    @CsvSource({"true, 155, 0", "true, 155, 40", "true, 20, 10", "true, 1500, 10", "false, 155, 10", "false, -20, 40"})
    void noSettledRowIsWrongAtTheDcNotch(boolean automatic, double hzPerSecond, double snrDb) {
        double seconds = Math.max(automatic ? 2 : 1.2, 70 / Math.abs(hzPerSecond));
        double startHz = -hzPerSecond * seconds;
        int length = (int) (2 * seconds * SECOND);
        Waveform input = new Waveform(length)
                .carrier(0, length, 1, sweep(startHz, hzPerSecond))
                .tone(2, 0)
                .noise(snrDb, 7);
        FrontEndSpec frontEnd = (automatic ? auto(64) : Reception.tuned(0, 64)).withRemoveDc(true);

        Reception reception = new Reception(frontEnd, KAY_31).take(input);

        List<Point> settled = reception.settled();
        assertThat(settled.size()).isGreaterThan(length / 64 / 2);
        assertThat(settled.get(settled.size() - 1).sample()).isGreaterThan(0.9 * length);
        assertThat(reception.worstErrorHz(n -> startHz + hzPerSecond * n / RATE_HZ))
                .isLessThan(snrDb > 0 ? 0.5 : 1);
    }

    @Test
    void aSteadyCarrierBesideTheNotchStaysSettled() {
        Waveform input =
                new Waveform(2 * SECOND).tone(1, 15 / RATE_HZ).tone(2, 0).noise(40, 8);

        Reception reception = new Reception(Reception.tuned(0, 64).withRemoveDc(true), KAY_31).take(input);

        assertThat(reception.settled().size()).isGreaterThan(1500 - 14 * 16 - 50);
    }
}
