package io.freqtrack.stability;

import io.freqtrack.channel.data.Reading;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Readings with given frequencies, and NIST SP 1065's set of a thousand with its published deviations. */
public final class TestReadings {
    /** Each row is tau, then the overlapping ADEV, MDEV, TDEV and overlapping HDEV. */
    public static final List<double[]> NIST_DEVIATIONS = List.of(
            new double[] {1, 0.2922319, 0.2922319, 0.1687202, 0.2943883},
            new double[] {10, 0.09159953, 0.06172376, 0.3563623, 0.09581083},
            new double[] {100, 0.03241343, 0.02170921, 1.253382, 0.03237638});

    public static final long START_MILLIS = 1_700_000_000_000L;

    private TestReadings() {}

    /** Fractional frequencies, one a second. */
    public static double[] nistThousand() {
        return LongStream.iterate(1234567890, n -> 16807 * n % 2147483647)
                .limit(1000)
                .mapToDouble(n -> n / 2147483647.0)
                .toArray();
    }

    /** The reading of one second beside 10 GHz. An offset of null is one that the counter could not tell. */
    public static Reading reading(String channel, String estimator, long streamId, long second, Double offsetHz) {
        long startMillis = START_MILLIS + 1000 * second;
        Double hz = offsetHz == null ? null : 1e10 + offsetHz;
        return new Reading(
                channel,
                estimator,
                startMillis,
                startMillis + 1000,
                null,
                streamId,
                1e10,
                null,
                80,
                1,
                null,
                hz,
                offsetHz,
                hz,
                offsetHz,
                0.01,
                0.0,
                0.1,
                -20.0,
                45.5);
    }

    public static Reading reading(long second, Double offsetHz) {
        return reading("rx", "kay", 0, second, offsetHz);
    }

    public static List<Reading> readings(double... offsetsHz) {
        return IntStream.range(0, offsetsHz.length)
                .mapToObj(i -> reading(i, offsetsHz[i]))
                .toList();
    }
}
