package io.freqtrack.watch;

import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;

/** Output records for tests: an estimate every millisecond and a window every second, beside 10 GHz. */
public final class Records {
    public static final double CENTER_HZ = 10e9;
    /** Needs 61 bits, so a double cannot hold it. */
    public static final long START_NANOS = 1_800_000_000_000_000_001L;

    public static final long START_MILLIS = START_NANOS / 1_000_000;
    public static final String ESTIMATOR = "erl";

    private Records() {}

    public static long nanosAt(long sample) {
        return START_NANOS + sample * 1_000_000;
    }

    public static Track track(String channel, String estimator, long firstSample, double... offsetsHz) {
        return new Track(
                channel,
                estimator,
                0,
                (double) firstSample,
                1,
                nanosAt(firstSample),
                1e-3,
                CENTER_HZ,
                offsetsHz,
                offsetsHz.length,
                0,
                null,
                0);
    }

    public static Track track(long firstSample, long startNanos, StartCause cause, int unsettled, double... offsetsHz) {
        return new Track(
                "a",
                ESTIMATOR,
                0,
                (double) firstSample,
                1,
                startNanos,
                1e-3,
                CENTER_HZ,
                offsetsHz,
                offsetsHz.length,
                unsettled,
                cause,
                0);
    }

    public static Track timed(long startNanos, double stepSeconds, double centerHz, double... offsetsHz) {
        return new Track(
                "a", ESTIMATOR, 0, 0, 1, startNanos, stepSeconds, centerHz, offsetsHz, offsetsHz.length, 0, null, 0);
    }

    public static Window window(
            String channel, String estimator, long second, Double rmseHz, long missing, boolean partial) {
        double meanHz = CENTER_HZ + second;
        return new Window(
                channel,
                estimator,
                START_MILLIS + second * 1000,
                START_MILLIS + second * 1000 + 1000,
                1000,
                meanHz,
                0.5,
                meanHz - 1,
                meanHz + 1,
                rmseHz == null ? Window.Reference.NONE : Window.Reference.BLOCK,
                rmseHz,
                rmseHz == null ? null : 0.0,
                20.0,
                0.25,
                missing,
                partial);
    }

    public static Window window(String channel, long second, Double rmseHz) {
        return window(channel, ESTIMATOR, second, rmseHz, 0, false);
    }
}
