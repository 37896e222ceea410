package io.freqtrack.scan.samples;

import io.freqtrack.dsp.DomainSmoother;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.frontend.FrontEnd;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.frontend.SignalSink;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.measure.Discriminator;
import io.freqtrack.dsp.measure.Measurements;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** What a front end made of some samples, kept so that many estimators can be tried on it. */
public final class Output {
    /** One run of the front end. */
    public final class Run {
        private final Samples samples;
        private final BitSet doubtful = new BitSet();
        private double[] tunedCycles = new double[0];

        private Run(double position) {
            samples = new Samples(false, position, spec.decimate(), 0);
        }

        public Samples samples() {
            return samples;
        }

        /**
         * Element i is the estimate that follows sample i, in cycles per output sample as the estimator gives them, or
         * NaN where it is not settled.
         */
        public double[] estimates(EstimatorSpec estimator) {
            DomainSmoother smoother = new DomainSmoother(estimator.withEvery(1), spec.hasLoop());
            Discriminator discriminator = new Discriminator();
            Measurements measurements = Measurements.ofThisThread();
            double[] estimates = new double[samples.count()];
            for (int done = 0; done < estimates.length; done += Chunk.SIZE) {
                int size = Math.min(Chunk.SIZE, estimates.length - done);
                samples.read(done, size, re, im);
                if (spec.hasLoop()) {
                    System.arraycopy(tunedCycles, done, tuned, 0, size);
                }
                discriminator.measure(re, im, spec.hasLoop() ? tuned : null, size, false, measurements);
                int count = smoother.process(measurements, re);
                System.arraycopy(re, 0, estimates, done + size - count, count);
            }
            int settling = smoother.design().settlingLength();
            Arrays.fill(estimates, 0, Math.min(estimates.length, settling), Double.NaN);
            for (int from = doubtful.nextSetBit(0); from >= 0 && from < estimates.length; ) {
                int to = doubtful.nextClearBit(from);
                Arrays.fill(estimates, from, Math.min(estimates.length, to + settling), Double.NaN);
                from = doubtful.nextSetBit(to);
            }
            return estimates;
        }
    }

    private final FrontEndSpec spec;
    private final FrontEnd frontEnd;
    private final List<Run> runs = new ArrayList<>();
    private final double[] re = Chunk.newArray();
    private final double[] im = Chunk.newArray();
    private final double[] tuned = Chunk.newArray();

    /** Runs the front end on the samples from {@code from} up to {@code to}. */
    public Output(FrontEndSpec spec, double rateHz, Samples input, int from, int to) {
        this.spec = spec;
        frontEnd = new FrontEnd(spec, rateHz, input.isReal());
        input.feed(frontEnd, from, to, new Recorder(from));
    }

    public FrontEndSpec spec() {
        return spec;
    }

    public FrontEnd frontEnd() {
        return frontEnd;
    }

    public List<Run> runs() {
        return runs;
    }

    /** The true frequency that an estimate stands for, in cycles per input sample. */
    public double cyclesOf(double estimate) {
        return (estimate + frontEnd.tunedCycles()) / ((double) spec.phaseOrder() * spec.decimate());
    }

    private final class Recorder implements SignalSink {
        private final int origin;

        Recorder(int origin) {
            this.origin = origin;
        }

        private Run run() {
            return runs.get(runs.size() - 1);
        }

        @Override
        public void open(double position, long unsettled) {
            runs.add(new Run(origin + position));
            unsettle((int) unsettled);
        }

        @Override
        public void unsettle(int count) {
            run().doubtful.set(run().samples.count(), run().samples.count() + count);
        }

        @Override
        public void samples(double[] moreRe, double[] moreIm, double[] tunedCycles, int count) {
            if (count == 0) {
                return;
            }
            Run run = run();
            int held = run.samples.count();
            if (spec.hasLoop()) {
                if (held + count > run.tunedCycles.length) {
                    run.tunedCycles = Arrays.copyOf(run.tunedCycles, 2 * (held + count));
                }
                System.arraycopy(tunedCycles, 0, run.tunedCycles, held, count);
            }
            run.samples.add(moreRe, moreIm, count);
        }

        @Override
        public void close() {}
    }
}
