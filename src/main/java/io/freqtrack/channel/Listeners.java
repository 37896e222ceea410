package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.find.BandSlot;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.channel.settings.SpectrumSettings;
import io.freqtrack.channel.signal.InputContext;
import io.freqtrack.channel.signal.SampleListener;
import io.freqtrack.channel.signal.Signal;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** All that listens to one channel's samples. */
final class Listeners {
    /** A listener may overwrite its samples, so all but the last get a copy. */
    private static final ThreadLocal<double[][]> COPY =
            ThreadLocal.withInitial(() -> new double[][] {Chunk.newArray(), Chunk.newArray()});

    private final SignalSlots signals;
    private final BandSlot<SpectrumSettings> spectrum;
    private final BandSlot<FindSettings> find;
    private List<SampleListener> running = List.of();

    Listeners(String input, ChannelSettings settings) {
        signals = new SignalSlots(input, settings.signals());
        spectrum = BandSlot.ofSpectrum(input, settings.spectrum());
        find = BandSlot.ofFind(input, settings.find());
    }

    SignalSlots signals() {
        return signals;
    }

    /** Starts those that are due to, before a block is used. Their first tracks name the cause. */
    void prepareFor(Block block, StartCause cause, InputContext input) {
        boolean changed = signals.prepareFor(block, cause, input);
        changed |= spectrum.prepareFor(block, input);
        changed |= find.prepareFor(block, input);
        if (changed) {
            list();
        }
    }

    void forEach(Consumer<SampleListener> call) {
        running.forEach(call);
    }

    void samples(long first, double[] re, double[] im, int count, boolean noZeros, InputContext input) {
        int last = running.size() - 1;
        for (int i = 0; i < last; i++) {
            double[][] copy = COPY.get();
            System.arraycopy(re, 0, copy[0], 0, count);
            System.arraycopy(im, 0, copy[1], 0, count);
            running.get(i).samples(first, copy[0], copy[1], count, noZeros, input);
        }
        if (last >= 0) {
            running.get(last).samples(first, re, im, count, noZeros, input);
        }
    }

    /** Goes on with the next stream, once they have been stopped. */
    void restart(StreamIdentity next, InputContext ended) {
        signals.restart(next, ended);
        spectrum.restart(ended);
        find.restart(ended);
        list();
    }

    void reconfigure(ChannelSettings settings, InputContext input) {
        signals.reconfigure(settings.signals(), input);
        spectrum.reconfigure(settings.spectrum(), input);
        find.reconfigure(settings.find(), input);
        list();
    }

    /** The stream has ended, and they have finished: frees their state. */
    void release() {
        signals.release();
        spectrum.release();
        find.release();
        list();
    }

    long stateBytes() {
        long bytes = signals.slotBytes();
        for (SampleListener listener : running) {
            bytes += listener.stateBytes();
        }
        return bytes;
    }

    boolean giveWay() {
        boolean any = false;
        for (SampleListener listener : running) {
            any |= listener.giveWay();
        }
        return any;
    }

    void save(StateWriter out) {
        signals.save(out);
        spectrum.save(out);
        find.save(out);
    }

    void restore(StateReader in, StreamIdentity stream) {
        signals.restore(in, stream);
        spectrum.restore(in, stream);
        find.restore(in, stream);
        list();
    }

    /** Takes the one signal of a channel in format 1. */
    void adopt(Signal only) {
        signals.adopt(only);
        list();
    }

    private void list() {
        running = Stream.concat(signals.running().stream(), Stream.concat(spectrum.running(), find.running()))
                .toList();
    }
}
