package io.freqtrack.channel.find;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.SpectrumSettings;
import io.freqtrack.channel.signal.InputContext;
import io.freqtrack.dsp.find.bank.SpectrumAverage;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Writes a channel's {@link Spectrum} for each span of sample indices in which it had a whole frame. */
final class Spectra extends BandListener {
    private final String channel;
    private final boolean removeDc;
    private final SpectrumAverage average;
    // The indices of the first sample of the span in hand that came, and of the one after the last.
    private long start;
    private long end = -1;

    Spectra(String channel, SpectrumSettings settings, StreamIdentity stream) {
        super(settings.frontEnd(), stream);
        this.channel = channel;
        removeDc = settings.frontEnd().removeDc();
        average = new SpectrumAverage(stream.rateHz(), stream.real(), settings.periodMillis() / 1000.0);
    }

    @Override
    void take(long first, double[] re, double[] im, int count, InputContext input) {
        long span = average.spanSamples();
        for (int done = 0; done < count; ) {
            long index = first + done;
            sendIfOver(index, input);
            if (end < 0) {
                start = index;
            }
            int part = (int) Math.min(count - done, span - index % span);
            average.add(index, re, im, done, done + part);
            done += part;
            end = index + part;
        }
    }

    @Override
    @Nullable
    Rejection check(Block block) {
        long spans = block.sampleCount() / average.spanSamples();
        return spans <= Limits.WINDOWS_PER_BLOCK
                ? null
                : new Rejection(
                        Rejection.Reason.TOO_MANY_WINDOWS,
                        "one block spans " + spans + " spectra, and the limit is " + Limits.WINDOWS_PER_BLOCK
                                + "; check sampleRateHz, send shorter blocks or set a longer spectrum");
    }

    @Override
    void interrupt(StartCause nextCause, InputContext input) {
        average.interrupt();
    }

    @Override
    public void endBlock(long earliestToCome, InputContext input) {
        sendIfOver(earliestToCome - (long) corrector.delaySamples(), input);
    }

    @Override
    public void closeWindows(InputContext input) {
        if (!average.isEmpty()) {
            StreamIdentity stream = input.stream();
            input.out()
                    .spectrum(new Spectrum(
                            channel,
                            stream.streamId(),
                            input.steadyClock().nanosAt(start, 0),
                            input.steadyClock().nanosAt(end, 0),
                            stream.centerHz(),
                            stream.centerHz() + average.lowestHz(),
                            average.stepHz(),
                            average.resolutionHz(),
                            average.drainLevelsDb(removeDc)));
        }
        end = -1;
    }

    @Override
    public void miss(long from, long count, InputContext input) {}

    @Override
    public void sendTracks(InputContext input) {}

    @Override
    public void sendPartialWindows(InputContext input) {}

    @Override
    public long stateBytes() {
        return average.stateBytes();
    }

    private void sendIfOver(long nextIndex, InputContext input) {
        if (end >= 0 && nextIndex / average.spanSamples() > start / average.spanSamples()) {
            closeWindows(input);
        }
    }

    @Override
    void save(StateWriter out) {
        super.save(out);
        average.save(out.putLong(start).putLong(end));
    }

    @Override
    void restore(StateReader in) {
        super.restore(in);
        start = in.getLong();
        end = in.getLong();
        average.restore(in);
    }
}
