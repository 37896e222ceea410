package io.freqtrack.dsp.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;

/** Keeps all that a front end puts out, and holds it to the contract of {@link SignalSink}. */
final class Runs implements SignalSink {
    record Sample(double re, double im, double tunedCycles) {
        double magnitude() {
            return Math.hypot(re, im);
        }
    }

    /** @param marks where samples were marked as unsettled or bridged */
    record Run(double position, long unsettled, List<Sample> samples, List<String> marks) {
        List<Sample> settled() {
            return samples.subList((int) Math.min(unsettled, samples.size()), samples.size());
        }
    }

    final List<Run> all = new ArrayList<>();
    private final boolean tuned;
    private boolean open;

    private Runs(boolean tuned) {
        this.tuned = tuned;
    }

    /** At a rate of 1, so that tuning is in cycles per sample. */
    static Runs of(FrontEndSpec spec, boolean real, Waveform input) {
        return of(spec, real, input, () -> Chunk.SIZE, false);
    }

    /** @param restoring whether each piece goes to a new front end, restored from the last */
    static Runs of(FrontEndSpec spec, boolean real, Waveform input, IntSupplier sizes, boolean restoring) {
        return of(new FrontEnd(spec, 1, real), spec, real, input, sizes, restoring);
    }

    static Runs of(
            FrontEnd first, FrontEndSpec spec, boolean real, Waveform input, IntSupplier sizes, boolean restoring) {
        Runs runs = new Runs(spec.hasLoop());
        FrontEnd frontEnd = first;
        double[] re = new double[Chunk.SIZE];
        double[] im = new double[Chunk.SIZE];
        StateWriter state = new StateWriter();
        int at = 0;
        while (at < input.length()) {
            int count = Math.min(sizes.getAsInt(), input.length() - at);
            System.arraycopy(input.signal.re, at, re, 0, count);
            System.arraycopy(input.signal.im, at, im, 0, count);
            frontEnd.process(re, im, count, runs);
            at += count;
            if (restoring) {
                state.clear();
                frontEnd.save(state);
                StateReader reader = new StateReader(state.array(), 0, state.size(), StateFormat.CURRENT);
                frontEnd = new FrontEnd(spec, 1, real);
                frontEnd.restore(reader);
                assertThat(reader.hasRemaining()).isFalse();
            }
        }
        frontEnd.drain(runs);
        return runs;
    }

    Run only() {
        assertThat(all.size()).as("runs").isOne();
        return all.get(0);
    }

    @Override
    public void open(double position, long unsettled) {
        assertThat(open).isFalse();
        open = true;
        all.add(new Run(position, unsettled, new ArrayList<>(), new ArrayList<>()));
    }

    @Override
    public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
        assertThat(open && count > 0).isTrue();
        List<Sample> samples = all.get(all.size() - 1).samples();
        for (int i = 0; i < count; i++) {
            samples.add(new Sample(re[i], im[i], tuned ? tunedCycles[i] : 0));
        }
        Arrays.fill(re, 0, count, Double.NaN);
        Arrays.fill(im, 0, count, Double.NaN);
        Arrays.fill(tunedCycles, 0, count, Double.NaN);
    }

    @Override
    public void unsettle(int count) {
        mark("unsettle " + count);
    }

    @Override
    public void bridge(int count) {
        mark("bridge " + count);
    }

    private void mark(String what) {
        assertThat(open).isTrue();
        Run run = all.get(all.size() - 1);
        run.marks().add(what + " at " + run.samples().size());
    }

    @Override
    public void close() {
        assertThat(open).isTrue();
        open = false;
    }
}
