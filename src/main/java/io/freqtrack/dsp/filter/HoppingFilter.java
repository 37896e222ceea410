package io.freqtrack.dsp.filter;

import static io.freqtrack.dsp.filter.HopTables.LONGEST_HOP;
import static io.freqtrack.dsp.filter.HopTables.SHORTEST_HOP;
import static io.freqtrack.dsp.kernel.Kernels.LANES;

import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Runs a recursive smoother in hops of many inputs, and works out no output within a hop. Hops are counted back from the
 * input that emits, and inputs wait until theirs is complete, so cuts change no bit. A hop whose angles might need
 * unwrapping is run input by input.
 */
final class HoppingFilter extends ThinnedFilter {
    private static final ThreadLocal<double[]> UNUSED_OUTPUTS = ThreadLocal.withInitial(Chunk::newArray);
    private static final ThreadLocal<double[]> PREVIEWS = ThreadLocal.withInitial(Chunk::newArray);

    private final HopTables tables;

    /** It stands at the start of the present hop. */
    private final RecursiveFilter filter;

    private final double[] scratch;
    private final double[] waiting;
    private int waitingCount;

    /** Runs ahead of the filter, for those who want all outputs. It can be made again, and so is not saved. */
    private @Nullable RecursiveFilter preview;

    /** How many of the waiting inputs the preview has had; at 0 it is out of date. */
    private int previewed;

    HoppingFilter(HopTables tables, RecursiveFilter filter, int every) {
        super(filter, every);
        this.tables = tables;
        this.filter = filter;
        scratch = new double[tables.scratchLength()];
        waiting = new double[HopTables.mostWaiting(every)];
    }

    @Override
    public void prime(double value) {
        super.prime(value);
        waitingCount = 0;
        previewed = 0;
    }

    @Override
    public void emitted(double[] in, double[] out, int count, int first, boolean unwrap) {
        run(in, out, count, first, unwrap, false);
    }

    @Override
    public void all(double[] in, double[] out, int count, int first, boolean unwrap) {
        double[] previews = PREVIEWS.get();
        run(in, previews, count, first, unwrap, true);
        System.arraycopy(previews, 0, out, 0, count);
    }

    private void run(double[] in, double[] out, int count, int first, boolean unwrap, boolean wantsAll) {
        int kept = 0;
        int afterEmitting = first + 1;
        for (int from = 0; from < count; ) {
            int hopEnd = from - waitingCount + hopLength(afterEmitting - from + waitingCount);
            int to = Math.min(count, hopEnd);
            if (wantsAll) {
                preview(in, out, from, to, unwrap);
            }
            if (to == hopEnd && waitingCount == 0) {
                takeHop(in, from, to, unwrap);
            } else {
                System.arraycopy(in, from, waiting, waitingCount, to - from);
                waitingCount += to - from;
                if (to == hopEnd) {
                    takeHop(waiting, 0, waitingCount, unwrap);
                }
            }
            if (to == afterEmitting) {
                out[wantsAll ? to - 1 : kept++] = filter.output;
                afterEmitting += every;
            }
            from = to;
        }
    }

    /** What does not fill a group of lanes goes first, then what does not fill a longest hop. */
    private static int hopLength(int inputsUntilEmitted) {
        int odd = inputsUntilEmitted % LANES;
        return odd > 0 ? odd : (inputsUntilEmitted - 1) % LONGEST_HOP + 1;
    }

    private void takeHop(double[] in, int from, int to, boolean unwrap) {
        if (to - from >= SHORTEST_HOP && (!unwrap || tables.needNoUnwrapping(filter, in, from, to))) {
            tables.hop(filter, in, from, to, scratch);
        } else {
            filter.smooth(in, UNUSED_OUTPUTS.get(), from, to, unwrap);
            filter.restartLap();
        }
        if (unwrap && Math.abs(filter.output) > 0.5) {
            filter.dropWholeTurns();
        }
        waitingCount = 0;
        previewed = 0;
    }

    private void preview(double[] in, double[] out, int from, int to, boolean unwrap) {
        if (preview == null) {
            preview = tables.newFilter();
        }
        if (previewed == 0) {
            preview.copyFrom(filter);
        }
        if (previewed < waitingCount) {
            preview.smooth(waiting, UNUSED_OUTPUTS.get(), previewed, waitingCount, unwrap);
        }
        preview.smooth(in, out, from, to, unwrap);
        previewed = waitingCount + to - from;
    }

    @Override
    public void save(StateWriter out) {
        super.save(out);
        out.putInt(waitingCount).putDoubles(waiting, 0, waitingCount);
    }

    @Override
    public void restore(StateReader in) {
        super.restore(in);
        filter.restartLap();
        waitingCount = in.format() == StateFormat.FIRST ? 0 : in.getInt();
        in.getDoubles(waiting, 0, waitingCount);
        previewed = 0;
    }
}
