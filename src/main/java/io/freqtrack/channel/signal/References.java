package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window.Reference;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayDeque;
import java.util.Deque;

/** The references of the latest blocks: an estimate lags, so the instant it describes may lie in an earlier one. */
final class References {
    /** A block's polynomial, whose seconds count from {@code origin}, for the positions {@code from} up to {@code to}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Span(long origin, long from, long to, double[] polynomialHz) {}

    private final Deque<Span> spans = new ArrayDeque<>(2);

    void add(Block block, long from) {
        double[] polynomialHz = block.referenceHz();
        if (polynomialHz != null) {
            spans.add(new Span(block.firstSample(), from, block.endSample(), polynomialHz.clone()));
        }
    }

    void forgetBefore(long index) {
        while (!spans.isEmpty() && spans.getFirst().to <= index) {
            spans.removeFirst();
        }
        keepNewest(Limits.REFERENCE_BLOCKS);
    }

    void keepNewest(int count) {
        while (spans.size() > count) {
            spans.removeFirst();
        }
    }

    /** Takes each polynomial as one of the greatest degree. */
    long stateBytes() {
        return spans.size() * (64L + Limits.REFERENCE_COEFFICIENTS * Double.BYTES);
    }

    void clear() {
        spans.clear();
    }

    /** Adds the errors of estimates {@code from} up to {@code to} of a track that begins at {@code index + rest}. */
    void addErrors(WindowSums sums, Track track, long index, double rest, int from, int to, CallContext context) {
        double rateHz = context.stream().rateHz();
        int done = from;
        for (Span span : spans) {
            int start = clamp(firstAtOrAfter(span.from, track, index, rest), done, to);
            if (start == to) {
                break;
            }
            int end = clamp(firstAtOrAfter(span.to, track, index, rest), start, to);
            if (start < end) {
                addNominalErrors(sums, track, done, start, context);
                sums.addErrors(
                        Reference.BLOCK, span.polynomialHz, track, index - span.origin, rest, rateHz, start, end);
                done = end;
            }
        }
        addNominalErrors(sums, track, done, to, context);
    }

    void save(StateWriter out) {
        out.putInt(spans.size());
        for (Span span : spans) {
            out.putLong(span.origin).putLong(span.from).putLong(span.to).putArray(span.polynomialHz);
        }
    }

    void restore(StateReader in) {
        for (int left = in.getCount(); left > 0; left--) {
            spans.add(new Span(in.getLong(), in.getLong(), in.getLong(), in.getArray()));
        }
    }

    private static void addNominalErrors(WindowSums sums, Track track, int from, int to, CallContext context) {
        Double nominalHz = context.settings().nominalHz();
        if (nominalHz != null && from < to) {
            double rateHz = context.stream().rateHz();
            sums.addErrors(Reference.NOMINAL, new double[] {nominalHz}, track, 0, 0, rateHz, from, to);
        }
    }

    private static double firstAtOrAfter(long sample, Track track, long index, double rest) {
        return Math.ceil(((double) (sample - index) - rest) / (double) track.sampleStep());
    }

    private static int clamp(double value, int min, int max) {
        return (int) Math.max(min, Math.min(max, value));
    }
}
