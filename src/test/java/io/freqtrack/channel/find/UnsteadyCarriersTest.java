package io.freqtrack.channel.find;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.find.FindRun.Row;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever breaks or drags a carrier's phase, the rows that are settled are right, and there are enough of them. */
class UnsteadyCarriersTest {
    private static final double SECONDS = 20;
    /** A miscounted turn makes an error of 1.5 Hz, and half a turn one of 0.75 Hz. */
    private static final double MOST_ERROR_HZ = 0.4;

    enum Trouble {
        MORSE(0.6),
        /** Each element begins with another phase. */
        MORSE_OF_A_KEYED_OSCILLATOR(0),
        MORSE_THAT_A_CARRIER_CROSSES(0.6),
        MORSE_THAT_MORSE_CROSSES(0.3),
        BURSTS(0.2),
        BURSTS_OF_A_KEYED_OSCILLATOR(0.15),
        FADES(0.3),
        /** Two paths cancel, and the phase comes back half a turn on. */
        NULLS(0.2),
        BURSTS_BESIDE_IT(0.35);

        /** Of each carrier's time, on average. */
        final double leastShareWithRows;

        Trouble(double leastShareWithRows) {
            this.leastShareWithRows = leastShareWithRows;
        }
    }

    private record Carrier(
            double cn0DbHz, double hz, double hzPerSecond, DoubleUnaryOperator envelope, DoubleUnaryOperator jumps) {
        double cyclesAt(double seconds) {
            return (hz + hzPerSecond * seconds / 2) * seconds + jumps.applyAsDouble(seconds);
        }

        double errorHz(Row row) {
            return Math.abs(row.hz() - hz - hzPerSecond * row.seconds());
        }
    }

    @ParameterizedTest
    @EnumSource
    void settledRowsAreRight(Trouble trouble) {
        check(trouble, 10);
    }

    @ParameterizedTest
    @EnumSource
    @Tag("soak")
    void inManyScenes(Trouble trouble) {
        check(trouble, 300);
    }

    private static void check(Trouble trouble, int scenes) {
        int rows = 0;
        double worstHz = 0;
        List<String> wrong = new ArrayList<>();
        for (int seed = 0; seed < scenes; seed++) {
            List<Carrier> carriers = scene(trouble, new double[] {26, 30, 38, 48, 65}[seed % 5], seed);
            // Its frames and bins are those of 48 kS/s.
            Air air = new Air(3000, SECONDS, seed);
            carriers.forEach(carrier -> air.carrier(carrier.cn0DbHz, carrier::cyclesAt, carrier.envelope));
            for (List<Row> signal : air.into(new FindRun(FindRun.finding(16, FrontEndSpec.NONE)))
                    .rows
                    .values()) {
                for (Row row : signal) {
                    double errorHz = carriers.stream()
                            .mapToDouble(carrier -> carrier.errorHz(row))
                            .min()
                            .orElseThrow();
                    rows++;
                    worstHz = Math.max(worstHz, errorHz);
                    if (!(errorHz < MOST_ERROR_HZ)) {
                        wrong.add("scene %d: %.2f Hz off at %.1f s".formatted(seed, errorHz, row.seconds()));
                    }
                }
            }
        }
        int carriers = trouble.name().endsWith("CROSSES") ? 2 : 1;
        double share = 0.1 * rows / (SECONDS * scenes * carriers);
        System.out.printf("%s: %d rows, for %.2f of the time, at worst %.2f Hz off%n", trouble, rows, share, worstHz);

        assertThat(wrong).isEmpty();
        assertThat(share).isGreaterThanOrEqualTo(trouble.leastShareWithRows);
    }

    private static List<Carrier> scene(Trouble trouble, double cn0DbHz, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double hz = random.nextDouble(-200, 200);
        double slope = random.nextBoolean() ? 0 : random.nextDouble(-30, 30);
        double period = random.nextDouble(2, 6);
        double share = random.nextDouble(0.3, 0.9);
        double otherDbHz = random.nextDouble(25, 60);
        double closing = (random.nextBoolean() ? 1 : -1) * random.nextDouble(8, 30);
        double otherHz = hz - closing * random.nextDouble(0.3, 0.7) * SECONDS;
        DoubleUnaryOperator element = morseElements(random);
        DoubleUnaryOperator otherElement = morseElements(random);
        double[] phases = random.doubles(1000).toArray();

        DoubleUnaryOperator envelope = switch (trouble) {
            case BURSTS, BURSTS_OF_A_KEYED_OSCILLATOR -> seconds -> seconds % period < share * period ? 1 : 0;
            case FADES -> seconds -> Math.pow(10, -share * (1 + Math.sin(2 * Math.PI * seconds / period)));
            case NULLS -> seconds -> Math.cos(Math.PI * seconds / period);
            case BURSTS_BESIDE_IT -> seconds -> 1;
            default -> element.andThen(Math::signum);
        };
        DoubleUnaryOperator jumps = switch (trouble) {
            case MORSE_OF_A_KEYED_OSCILLATOR -> element.andThen(number -> phases[(int) number]);
            case BURSTS_OF_A_KEYED_OSCILLATOR -> seconds -> phases[(int) (seconds / period)];
            default -> seconds -> 0;
        };
        Carrier own = new Carrier(cn0DbHz, hz, slope, envelope, jumps);
        return switch (trouble) {
            case MORSE_THAT_A_CARRIER_CROSSES ->
                List.of(own, new Carrier(otherDbHz, otherHz, slope + closing, seconds -> 1, seconds -> 0));
            case MORSE_THAT_MORSE_CROSSES ->
                List.of(
                        own,
                        new Carrier(
                                otherDbHz, otherHz, slope + closing, otherElement.andThen(Math::signum), seconds -> 0));
            case BURSTS_BESIDE_IT ->
                List.of(
                        own,
                        new Carrier(
                                cn0DbHz + random.nextDouble(-6, 10),
                                hz + closing / 2,
                                slope,
                                seconds -> seconds % period < 0.4 * share ? 1 : 0,
                                seconds -> 0));
            default -> List.of(own);
        };
    }

    /** Random words at 10 to 30 a minute. For each time it gives the number of the dot or dash, or 0 in a pause. */
    private static DoubleUnaryOperator morseElements(SplittableRandom random) {
        double dotSeconds = 1.2 / random.nextDouble(10, 30);
        int[] elements = new int[(int) (SECONDS / dotSeconds) + 3];
        for (int dot = 0, number = 1; dot < elements.length - 2; number++) {
            for (int left = random.nextBoolean() ? 1 : 3; left > 0; left--) {
                elements[dot++] = number;
            }
            double chance = random.nextDouble();
            dot += chance < 0.6 ? 1 : chance < 0.9 ? 3 : 7;
        }
        return seconds -> elements[(int) (seconds / dotSeconds)];
    }
}
