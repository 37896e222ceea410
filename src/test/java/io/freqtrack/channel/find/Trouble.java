package io.freqtrack.channel.find;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** What can break or drag a carrier's phase, as seeded scenes. Phases are functions of the seconds, in cycles. */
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
    BURSTS_BESIDE_IT(0.35),
    PHASE_STEPS(0.3),
    FREQUENCY_STEPS(0.3),
    VIBRATO(0.3),
    RAYLEIGH_FADING(0.3),
    /** Eight tones, whose phase goes on from one to the next. */
    FSK(0.4),
    CROSSING(0.6),
    SLOW_CROSSING(0.3);

    static final double SECONDS = 20;

    /** Of each carrier's time, on average. */
    final double leastShareWithRows;

    Trouble(double leastShareWithRows) {
        this.leastShareWithRows = leastShareWithRows;
    }

    /**
     * @param swing what it adds to its sweep, which an estimate must show
     * @param jumps what an estimate must not show
     */
    record Carrier(
            double cn0DbHz,
            double hz,
            double hzPerSecond,
            DoubleUnaryOperator envelope,
            DoubleUnaryOperator swing,
            DoubleUnaryOperator jumps) {
        static Carrier steady(double cn0DbHz, double hz, double hzPerSecond) {
            return new Carrier(cn0DbHz, hz, hzPerSecond, seconds -> 1, seconds -> 0, seconds -> 0);
        }

        Carrier keyed(DoubleUnaryOperator by) {
            return new Carrier(cn0DbHz, hz, hzPerSecond, by, swing, jumps);
        }

        Carrier swinging(DoubleUnaryOperator by) {
            return new Carrier(cn0DbHz, hz, hzPerSecond, envelope, by, jumps);
        }

        Carrier jumping(DoubleUnaryOperator by) {
            return new Carrier(cn0DbHz, hz, hzPerSecond, envelope, swing, by);
        }

        double cyclesAt(double seconds) {
            return (hz + hzPerSecond * seconds / 2) * seconds
                    + swing.applyAsDouble(seconds)
                    + jumps.applyAsDouble(seconds);
        }

        /** What Kay's estimator over one second gives without noise: the slope of a line fitted to the phase. */
        double trueHz(double seconds) {
            double sum = 0;
            for (int i = 0; i < 100; i++) {
                double offset = (i - 49.5) / 100;
                sum += offset * swing.applyAsDouble(seconds + offset) / 100;
            }
            return hz + hzPerSecond * seconds + 12 * sum;
        }
    }

    List<Carrier> scene(double cn0DbHz, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double hz = random.nextDouble(-200, 200);
        double slope = random.nextBoolean() ? 0 : random.nextDouble(-30, 30);
        double period = random.nextDouble(2, 6);
        double share = random.nextDouble(0.3, 0.9);
        double otherDbHz = random.nextDouble(25, 60);
        double closing = (random.nextBoolean() ? 1 : -1) * random.nextDouble(8, 30) / (this == SLOW_CROSSING ? 6 : 1);
        double otherHz = hz - closing * random.nextDouble(0.3, 0.7) * SECONDS;
        DoubleUnaryOperator element = morseElements(random);
        DoubleUnaryOperator otherElement = morseElements(random);
        double[] phases = random.doubles(1000).toArray();
        double shiftHz = 0.5 * Math.pow(40, random.nextDouble());

        Carrier own = Carrier.steady(cn0DbHz, hz, slope);
        Carrier other = Carrier.steady(otherDbHz, otherHz, slope + closing);
        Carrier morse = own.keyed(element.andThen(Math::signum));
        Carrier bursts = own.keyed(seconds -> seconds % period < share * period ? 1 : 0);
        DoubleUnaryOperator phaseSteps = seconds -> phases[(int) (seconds / period)];
        return switch (this) {
            case MORSE -> List.of(morse);
            case MORSE_OF_A_KEYED_OSCILLATOR -> List.of(morse.jumping(element.andThen(number -> phases[(int) number])));
            case MORSE_THAT_A_CARRIER_CROSSES -> List.of(morse, other);
            case MORSE_THAT_MORSE_CROSSES -> List.of(morse, other.keyed(otherElement.andThen(Math::signum)));
            case BURSTS -> List.of(bursts);
            case BURSTS_OF_A_KEYED_OSCILLATOR -> List.of(bursts.jumping(phaseSteps));
            case FADES -> List.of(own.keyed(seconds -> Math.pow(10, -share * (1 + sine(seconds / period)))));
            case NULLS -> List.of(own.keyed(seconds -> Math.cos(Math.PI * seconds / period)));
            case BURSTS_BESIDE_IT ->
                List.of(
                        own,
                        Carrier.steady(cn0DbHz + random.nextDouble(-6, 10), hz + closing / 2, slope)
                                .keyed(seconds -> seconds % period < 0.4 * share ? 1 : 0));
            case PHASE_STEPS -> List.of(own.jumping(phaseSteps));
            case FREQUENCY_STEPS ->
                List.of(own.swinging(
                        seconds -> shiftHz / 2 * Math.abs((seconds + 2 * period) % (2 * period) - period)));
            case VIBRATO -> List.of(own.swinging(seconds -> shiftHz / 2 * period / 20 * sine(3 * seconds / period)));
            case RAYLEIGH_FADING -> List.of(faded(own, 1 / period, random));
            case FSK -> fsk(own, shiftHz / 2, period / 12, phases);
            case CROSSING, SLOW_CROSSING -> List.of(own, other);
        };
    }

    int carriersToFollow() {
        return name().contains("CROSS") ? 2 : 1;
    }

    private static double sine(double cycles) {
        return Math.sin(2 * Math.PI * cycles);
    }

    /** A tone that stands apart may be followed by itself, as a keyed carrier. Silent carriers say where those are. */
    private static List<Carrier> fsk(Carrier lowest, double spacingHz, double symbolSeconds, double[] chances) {
        double[] sums = new double[chances.length];
        for (int i = 1; i < sums.length; i++) {
            sums[i] = sums[i - 1] + spacingHz * symbolSeconds * Math.floor(8 * chances[i]);
        }
        List<Carrier> carriers = new ArrayList<>(List.of(lowest.swinging(seconds -> {
            double symbols = (seconds + 1) / symbolSeconds;
            int whole = (int) symbols;
            return sums[whole] + (symbols - whole) * (sums[whole + 1] - sums[whole]);
        })));
        for (int tone = 0; tone < 8 && spacingHz > 3; tone++) {
            carriers.add(Carrier.steady(0, lowest.hz + tone * spacingHz, lowest.hzPerSecond)
                    .keyed(seconds -> 0));
        }
        return carriers;
    }

    /** The sum of eight paths. What that does to the phase is the signal's own, as a counter would have it. */
    private static Carrier faded(Carrier carrier, double spreadHz, SplittableRandom random) {
        double[] shiftsHz =
                random.doubles(8).map(share -> spreadHz * sine(share)).toArray();
        double[] starts = random.doubles(8).toArray();
        int perSecond = 1000;
        double[] gains = new double[(int) ((SECONDS + 2) * perSecond)];
        double[] phases = new double[gains.length];
        for (int i = 1; i < gains.length; i++) {
            double re = 0;
            double im = 0;
            for (int path = 0; path < starts.length; path++) {
                double cycles = starts[path] + shiftsHz[path] * i / perSecond;
                re += sine(cycles + 0.25);
                im += sine(cycles);
            }
            gains[i] = Math.hypot(re, im) / Math.sqrt(starts.length);
            phases[i] = phases[i - 1] + Math.IEEEremainder(Math.atan2(im, re) / (2 * Math.PI) - phases[i - 1], 1);
        }
        return carrier.keyed(seconds -> gains[(int) ((seconds + 1) * perSecond)])
                .swinging(seconds -> phases[(int) ((seconds + 1) * perSecond)]);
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
