package io.freqtrack.cli.estimate;

import io.freqtrack.channel.Channel;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.cli.console.Console;
import io.freqtrack.cli.console.Progress;
import io.freqtrack.cli.options.RecordingOptions;
import io.freqtrack.recording.BlockReader;
import io.freqtrack.recording.Recording;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a recording through the job's own channel code. */
public final class RecordingRun {
    /** The input's name, which the user never sees. */
    private static final String INPUT = "recording";

    /** Small enough to stay in the second-level cache between the read and the kernels. */
    private static final int BLOCK_BYTES = 256 << 10;

    /** How long a row may wait in the buffer while a file is read. */
    private static final long FLUSH_NANOS = 200_000_000;

    private final Console console;
    private final String name;
    private final Recording recording;
    private final BlockReader blocks;
    private final Block first;
    private final ChannelSettings settings;
    private final @Nullable String onlySignal;

    /**
     * Refuses settings that do not suit the recording before anything is written, and tells the user what is read.
     *
     * @param onlySignal the name of the one whose results are wanted; null for all
     */
    public RecordingRun(
            Console console,
            RecordingOptions input,
            Recording recording,
            ChannelSettings wanted,
            @Nullable String onlySignal) {
        this.console = console;
        this.name = input.name();
        this.recording = recording;
        this.onlySignal = onlySignal;
        blocks = recording.blocks(INPUT, 0, BLOCK_BYTES, longestBlockSeconds(wanted), Instant.EPOCH);
        first = Objects.requireNonNull(blocks.next(), "a recording without samples is refused");
        Suitability suitability = new Suitability(wanted, StreamIdentity.of(first));
        settings = suitability.settings();
        input.announce(console, recording, "time counts from the first sample");
        suitability.remarks().forEach(console::message);
    }

    /** The bare name of the signal that a record's {@code channel} stands for; empty for an unnamed one. */
    public static String signalOf(String channel) {
        return channel.substring(Math.min(channel.length(), INPUT.length() + 1));
    }

    /** The first sample's time. */
    public long startNanos() {
        return first.timestampNanos();
    }

    /**
     * Reads to the end, and then gives the warnings.
     *
     * @param whole whether to go on after the reader of standard output has had enough, as for a picture
     */
    public void into(EstimateOutput output, boolean whole) {
        output.expect(settings, onlySignal);
        Channel channel = new Channel(INPUT, settings);
        try (Progress progress = new Progress(console.err(), name, recording.sampleCount(), "samples")) {
            long flushedNanos = System.nanoTime();
            for (Block block = first; block != null; block = blocks.next()) {
                channel.accept(block, output);
                progress.advance(block.sampleCount());
                if (recording.isPipe() || System.nanoTime() - flushedNanos > FLUSH_NANOS) {
                    output.flush();
                    flushedNanos = System.nanoTime();
                }
                if (console.outClosed() && !whole) {
                    return;
                }
            }
        }
        channel.finish(output);
        output.flush();
        if (!console.outClosed()) {
            output.warnings().forEach(warning -> console.message("warning: " + warning));
        }
    }

    private static double longestBlockSeconds(ChannelSettings settings) {
        FindSettings find = settings.find();
        long windowMillis = (find != null ? find.template() : settings.signals().get(0)).windowMillis();
        return windowMillis == ChannelSettings.NO_WINDOWS
                ? Double.MAX_VALUE
                : (double) windowMillis / 1e3 * Limits.WINDOWS_PER_BLOCK / 2;
    }
}
