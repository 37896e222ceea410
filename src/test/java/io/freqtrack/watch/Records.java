package io.freqtrack.watch;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import java.util.Arrays;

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

    /** One estimate after a restart into a stream. */
    public static Track restart(String channel, long streamId) {
        return new Track(
                channel,
                ESTIMATOR,
                streamId,
                0,
                1,
                START_NANOS,
                1e-3,
                CENTER_HZ,
                new double[1],
                1,
                1,
                StartCause.RESTART,
                0);
    }

    public static Reading reading(String channel, String signal, long second, double offsetHz) {
        long startMillis = START_MILLIS + second * 1000;
        double hertz = CENTER_HZ + offsetHz;
        return new Reading(
                channel,
                ESTIMATOR,
                startMillis,
                startMillis + 1000,
                signal,
                0,
                CENTER_HZ,
                null,
                100,
                1,
                0.125,
                hertz,
                offsetHz,
                hertz,
                offsetHz,
                0.0100001,
                20.0,
                0.1,
                -20.0,
                45.0);
    }

    /** One second of 2048 levels a hertz apart: a floor of -80 dB, and carriers of -20 dB. */
    public static Spectrum spectrum(String channel, long second, double... carriersHz) {
        float[] levelsDb = new float[2048];
        Arrays.fill(levelsDb, -80);
        for (double offsetHz : carriersHz) {
            levelsDb[1024 + (int) offsetHz] = -20;
        }
        return new Spectrum(
                channel,
                0,
                nanosAt(second * 1000),
                nanosAt(second * 1000 + 1000),
                CENTER_HZ,
                CENTER_HZ - 1024,
                1,
                1,
                levelsDb);
    }

    public static Window window(String channel, long second, Double rmseHz) {
        return window(channel, ESTIMATOR, second, rmseHz, 0, false);
    }
}
