package io.freqtrack.simulation;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import java.util.List;

/**
 * The blocks of one simulated receiver, and the truth about them. The same seed and name give the same samples.
 *
 * <pre>{@code
 * Receiver receiver = new Receiver(48_000, 433.92e6, SampleFormat.CF32_LE, 4800);
 * Scene scene = SimulatedSignal.tone(1000).withSnrDb(20);
 * SimulatedChannel channel = new SimulatedChannel("tone", scene, receiver, seed, startNanos);
 * Block block = channel.next();
 * }</pre>
 */
public final class SimulatedChannel {
    private final String name;
    private final Receiver receiver;
    private final Scene scene;
    private final long seed;
    private final SampleSource source;
    private final long startNanos;
    private final double gain;
    private long nextSample;

    /** @param startNanos the time of the first sample; also the stream's id, so that another run is a restart */
    public SimulatedChannel(String name, Scene scene, Receiver receiver, long seed, long startNanos) {
        this.name = name;
        this.receiver = receiver;
        this.scene = scene;
        this.seed = Synthesizer.derive(seed, name.hashCode());
        this.source = scene.start(receiver, this.seed);
        this.startNanos = startNanos;
        // Integers clip at 1, so they need room for the noise's peaks.
        boolean floatingPoint = receiver.format().toString().startsWith("f", 1);
        this.gain = floatingPoint ? 1 : 0.9 / scene.peak();
    }

    /** The frequency of each of its signals, for all time. */
    public List<TrueTrack> truth() {
        return scene.truth(receiver, seed);
    }

    long startNanos() {
        return startNanos;
    }

    /** The index that follows the last block. */
    public long nextSample() {
        return nextSample;
    }

    /** The time at which the last block was complete. */
    public long nextNanos() {
        return nanosAt(nextSample);
    }

    public Block next() {
        return next(Long.MAX_VALUE);
    }

    /** The next block of a stream that ends before {@code endSample}. The one that gets there is marked as last. */
    public Block next(long endSample) {
        int most = (int) Math.min(receiver.blockSamples(), endSample - nextSample);
        double[] re = new double[most];
        double[] im = new double[most];
        FrequencySegment piece = source.next(most, re, im);
        long first = nextSample + piece.missingBefore();
        // A stream cannot end in a gap: it takes a sample to carry the mark.
        int count = (int) Math.max(1, Math.min(piece.samples(), endSample - first));
        nextSample = first + count;
        for (int n = 0; n < count; n++) {
            re[n] *= gain;
            im[n] *= gain;
        }
        byte[] bytes = receiver.format().pack(re, im, count);
        Polynomial cycles = piece.cycles();
        return new Block(
                name,
                startNanos,
                first,
                nanosAt(first),
                receiver.sampleRateHz(),
                receiver.centerFrequencyHz(),
                receiver.format(),
                bytes,
                0,
                bytes.length,
                cycles == null ? null : cycles.toReferenceHz(receiver.sampleRateHz(), receiver.centerFrequencyHz()),
                nextSample >= endSample,
                Origin.NONE);
    }

    private long nanosAt(long sample) {
        return startNanos + Math.round(sample * 1e9 / receiver.sampleRateHz());
    }
}
