package io.freqtrack.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A channel that writes readings, and all that it has emitted. */
final class Counted implements ChannelOutput {
    static final EstimatorSpec KAY_31 = EstimatorSpec.of(Smoother.KAY, Domain.UNWRAPPED, 31);

    final Collected others = new Collected();
    final List<Reading> readings = new ArrayList<>();
    /** The windows and the readings, as they came. */
    final List<Object> records = new ArrayList<>();

    private Channel channel;

    Counted(ChannelSettings settings) {
        channel = new Channel("c", settings);
    }

    static ChannelSettings settings(FrontEndSpec frontEnd, long windowMillis, EstimatorSpec... specs) {
        return Feed.settings(null, windowMillis, specs.length == 0 ? new EstimatorSpec[] {KAY_31} : specs)
                .withEachSignal(signal -> signal.withFrontEnd(frontEnd).withWindows(windowMillis, true));
    }

    static Feed feed(TestSignal signal, double rateHz) {
        Feed feed = new Feed(signal);
        feed.rateHz = rateHz;
        return feed;
    }

    /** The readings of one-second windows. */
    static List<Reading> readings(FrontEndSpec frontEnd, TestSignal signal, double rateHz) {
        return new Counted(settings(frontEnd, 1000))
                .take(feed(signal, rateHz).blocks(4001))
                .finish()
                .readings;
    }

    /** Without the first few, in which filters and pools fill, and the last, which is not whole. */
    static List<Reading> steady(List<Reading> readings, int skipped) {
        return readings.subList(skipped, readings.size() - 1);
    }

    /** The middle of a reading's window, in seconds from a feed's start. */
    static double seconds(Reading reading) {
        return ((reading.startMillis() + reading.endMillis()) / 2 - Feed.START_NANOS / 1_000_000) / 1000.0;
    }

    static double mean(List<Reading> readings, ToDoubleFunction<Reading> value) {
        return readings.stream().mapToDouble(value).average().orElseThrow();
    }

    static double rms(List<Reading> readings, ToDoubleFunction<Reading> value) {
        return Math.sqrt(mean(readings, reading -> Math.pow(value.applyAsDouble(reading), 2)));
    }

    Counted take(List<Block> blocks) {
        blocks.forEach(block -> channel.accept(block, this));
        assertThat(others.rejections).isEmpty();
        return this;
    }

    Counted restored() {
        channel = Feed.restored(channel);
        return this;
    }

    Counted reconfigured(ChannelSettings settings) {
        channel.reconfigure(settings, this);
        return this;
    }

    Counted finish() {
        channel.finish(this);
        return this;
    }

    @Override
    public void track(Track track) {
        others.track(track);
    }

    @Override
    public void window(Window window) {
        others.window(window);
        records.add(window);
    }

    @Override
    public void reading(Reading reading) {
        readings.add(reading);
        records.add(reading);
    }

    @Override
    public void rejected(Block block, Rejection rejection) {
        others.rejected(block, rejection);
    }
}
