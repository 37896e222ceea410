package io.freqtrack.channel.signal;

import io.freqtrack.channel.reading.EstimatorReadings;
import io.freqtrack.channel.reading.ReadingContext;
import io.freqtrack.channel.reading.Samples;
import io.freqtrack.channel.reading.SignalReadings;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts and ends a signal's {@link SignalReadings}, so that no reading blends two set-ups. It is idle without them. */
final class ReadingStage {
    private List<EstimatorReadings> estimators = List.of();
    private @Nullable SignalReadings readings;

    /** The first window in which the next readings may begin. */
    private long firstWindow = SignalReadings.ANY_WINDOW;

    void serve(List<EstimatorRun> runs) {
        estimators = runs.stream().map(EstimatorRun::readings).toList();
    }

    /** Takes the leading samples that lie in one window, and returns their count. */
    int take(Samples samples, ReadingContext context) {
        if (readings == null) {
            readings = new SignalReadings(firstWindow, context);
        }
        Samples inWindow = samples.inFirstWindow(context);
        readings.take(inWindow, estimators, context);
        return inWindow.count();
    }

    void breakOff() {
        if (readings != null) {
            readings.breakOff();
        }
    }

    void closeIfOver(long earliestIndex, CallContext context) {
        if (readings != null) {
            readings.closeIfOver(earliestIndex, estimators, context.forReadings());
        }
    }

    /** Closes the open window before its time. Whatever time the next sample has, it opens a new one. */
    void closeEarly(CallContext context) {
        startAfresh(context);
        firstWindow = SignalReadings.ANY_WINDOW;
    }

    /** Closes the open window before its time, and leaves out the rest of it. Nothing measured so far is kept. */
    void startAfresh(CallContext context) {
        beginAt(readings == null ? firstWindow : readings.closeEarly(estimators, context.forReadings()));
    }

    /** Drops the open window and all that was measured. The next reading is of this window or a later one. */
    void beginAt(long window) {
        readings = null;
        firstWindow = window;
        estimators.forEach(EstimatorReadings::forgetErrors);
    }

    void save(StateWriter out) {
        out.putBoolean(readings != null);
        if (readings != null) {
            readings.save(out);
        } else {
            out.putLong(firstWindow);
        }
    }

    void restore(StateReader in) {
        if (in.getBoolean()) {
            readings = SignalReadings.restore(in);
        } else {
            firstWindow = in.getLong();
        }
    }
}
