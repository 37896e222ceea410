package io.freqtrack.channel.signal;

import io.freqtrack.channel.reading.SampleKind;
import io.freqtrack.channel.reading.Samples;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Where the front end's next sample lies in the stream, and what the front end has said of the samples to come. */
final class RunPosition {
    // The next sample describes the position index + rest.
    long index;
    double rest;
    /** The index of the first sample that has settled. */
    long settledIndex;

    /** The index of the first sample after those that bridge a pause. */
    private long bridgedIndex;

    void open(long origin, double position, long unsettledSamples, int decimate) {
        index = origin;
        rest = position;
        settledIndex = origin + unsettledSamples * decimate;
        bridgedIndex = origin;
    }

    void unsettle(int count, int decimate) {
        settledIndex = Math.max(settledIndex, index + (long) count * decimate);
    }

    void bridge(int count, int decimate) {
        bridgedIndex = Math.max(bridgedIndex, index + (long) count * decimate);
    }

    /** How many of the next {@code count} samples have not settled. */
    int unsettled(int count, int decimate) {
        return samplesBefore(settledIndex, count, decimate);
    }

    /** Of the next {@code count} samples, the leading ones that are of one kind. */
    Samples leadingAlike(double[] re, double[] im, double @Nullable [] tuned, int count, int decimate) {
        int unsettled = unsettled(count, decimate);
        int bridged = samplesBefore(bridgedIndex, count, decimate);
        if (unsettled > 0) {
            return new Samples(re, im, tuned, unsettled, index, rest, SampleKind.UNSETTLED);
        }
        return bridged > 0
                ? new Samples(re, im, tuned, bridged, index, rest, SampleKind.BRIDGED)
                : new Samples(re, im, tuned, count, index, rest, SampleKind.MEASURED);
    }

    void save(StateWriter out) {
        out.putLong(index).putDouble(rest).putLong(settledIndex).putLong(bridgedIndex);
    }

    void restore(StateReader in) {
        index = in.getLong();
        rest = in.getDouble();
        settledIndex = in.getLong();
        bridgedIndex = in.format() == StateFormat.FIRST ? index : in.getLong();
    }

    private int samplesBefore(long end, int count, int decimate) {
        return (int) Math.min(count, Math.max(0, (end - index) / decimate));
    }
}
