package io.freqtrack.cli.estimate;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Window;
import io.freqtrack.cli.format.RowWriter;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A row for each window, with the numbers of its reading at the end. */
public final class WindowRows implements Rows {
    private static final String COLUMNS = "window_start,window_end,seconds,count,mean_hz,std_dev_hz,min_hz,max_hz,"
            + "rmse_hz,bias_hz,snr_db,expected_rmse_hz,missing_samples,"
            + "blind_rmse_hz,counter_hz,fit_hz,fit_error_hz,drift_hz_per_s,level_db,cn0_db_hz";

    private static final List<Function<Window, @Nullable Double>> STATISTICS = List.of(
            Window::meanHz,
            Window::stdDevHz,
            Window::minHz,
            Window::maxHz,
            Window::rmseHz,
            Window::biasHz,
            Window::snrDb,
            Window::expectedRmseHz);
    private static final List<Function<Reading, @Nullable Double>> READINGS = List.of(
            Reading::blindRmseHz,
            Reading::counterHz,
            Reading::fitHz,
            Reading::fitErrorHz,
            Reading::driftHzPerSecond,
            Reading::levelDb,
            Reading::cn0DbHz);

    private final RowWriter table;
    private final boolean named;
    private final long startNanos;

    /** Waits for its reading, which comes straight after it. */
    private @Nullable Window held;

    /**
     * With {@code named}, a row begins with its signal and estimator, and a window with a reading but no settled estimate
     * has a row too.
     *
     * @param startNanos the first sample's time
     */
    public WindowRows(RowWriter table, boolean named, long startNanos) {
        this.table = table;
        this.named = named;
        this.startNanos = startNanos;
    }

    public static String header(boolean named) {
        return named ? "signal,estimator," + COLUMNS : COLUMNS;
    }

    @Override
    public void window(Window window) {
        release();
        held = window;
    }

    @Override
    public void reading(Reading reading) {
        Window window = held;
        if (window != null
                && window.startMillis() == reading.startMillis()
                && window.channel().equals(reading.channel())
                && window.estimator().equals(reading.estimator())) {
            held = null;
        } else {
            release();
            window = null;
        }
        if (window != null || named) {
            begin(reading.channel(), reading.estimator(), reading.startMillis(), reading.endMillis());
            end(window, reading);
        }
    }

    @Override
    public boolean showsErrors() {
        return true;
    }

    @Override
    public void flush() {
        release();
        table.flush();
    }

    private void release() {
        if (held != null) {
            begin(held.channel(), held.estimator(), held.startMillis(), held.endMillis());
            end(held, null);
            held = null;
        }
    }

    private void begin(String channel, String estimator, long startMillis, long endMillis) {
        if (named) {
            table.name(RecordingRun.signalOf(channel)).name(estimator);
        }
        table.edge(startMillis).edge(endMillis).number((double) (startMillis * 1_000_000 - startNanos) / 1e9);
    }

    private void end(@Nullable Window window, @Nullable Reading reading) {
        table.whole(window == null ? 0 : window.count());
        STATISTICS.forEach(column -> table.optional(window == null ? null : column.apply(window)));
        table.optionalWhole(window == null ? null : window.missingSamples());
        READINGS.forEach(column -> table.optional(reading == null ? null : column.apply(reading)));
        table.endRow();
    }
}
