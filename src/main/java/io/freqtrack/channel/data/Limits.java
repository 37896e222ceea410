package io.freqtrack.channel.data;

import java.nio.charset.StandardCharsets;

/** What a channel accepts. Within these limits no record outgrows Kafka's 1 MiB, and no state grows without bound. */
public final class Limits {
    /** The samples of one block. Kafka's own default limit, 1 MiB a record, is lower. */
    public static final int BLOCK_BYTES = 8 << 20;
    /** The name of a channel or an estimator, in UTF-8. */
    public static final int NAME_BYTES = 1024;

    /** The name of a signal, in UTF-8. */
    public static final int SIGNAL_NAME_BYTES = 64;

    /** The {@code channel} of an output record: {@code INPUT/NAME}. */
    public static final int OUTPUT_NAME_BYTES = NAME_BYTES + 1 + SIGNAL_NAME_BYTES;

    /** The named signals of one channel, and likewise its found ones. */
    public static final int SIGNALS = 1024;

    public static final int REFERENCE_COEFFICIENTS = 32;
    public static final int ESTIMATORS = 64;
    public static final int REORDER_BLOCKS = 64;
    /** The filters of one signal's estimators. */
    public static final long FILTER_STATE_BYTES = 32L << 20;

    /** All named signals of one channel. */
    public static final long SIGNALS_STATE_BYTES = 96L << 20;
    /** The blocks that wait in one channel. Past it, the hole becomes a gap sooner. */
    public static final long WAITING_BYTES = 32L << 20;
    /** The blocks whose references are kept for estimates that lag behind them. Older ones are forgotten. */
    public static final int REFERENCE_BLOCKS = 4096;
    /** The windows whose signal-to-noise ratio is kept for estimates that lag behind them. */
    public static final int SNR_WINDOWS = 1024;
    /** The windows that one block can close for one estimator. */
    public static final int WINDOWS_PER_BLOCK = 10_000;
    /** The estimates in one track record: 256 KiB of them. */
    public static final int TRACK_ESTIMATES = 32_768;

    public static final double MIN_RATE_HZ = 1e-3;
    public static final double MAX_RATE_HZ = 1e12;
    /** The magnitude of a centre, a nominal frequency or a reference. */
    public static final double MAX_FREQUENCY_HZ = 1e16;

    public static final long MAX_SAMPLE_INDEX = 1L << 62;
    /** The magnitude of a sample's time: the years 1685 to 2255. */
    public static final long MAX_TIME_NANOS = 9_000_000_000_000_000_000L;

    public static final long MAX_WINDOW_MILLIS = 366L * 24 * 3600 * 1000;

    private Limits() {}

    public static int utf8Length(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }
}
