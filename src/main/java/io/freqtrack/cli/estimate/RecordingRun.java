package io.freqtrack.cli.estimate;

import io.freqtrack.channel.Channel;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.cli.console.Console;
import io.freqtrack.cli.console.Progress;
import io.freqtrack.cli.options.RecordingOptions;
import io.freqtrack.cli.options.RuleOptions;
import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.recording.BlockReader;
import io.freqtrack.recording.Recording;
import io.freqtrack.scan.Survey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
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
    private final ReadAhead blocks;
    /** What the scan of a pipe has read. */
    private final Deque<Block> held = new ArrayDeque<>();

    private final Block first;
    /** Null where a scan has found no signal. */
    private final @Nullable ChannelSettings settings;

    private final @Nullable String onlySignal;
    private final boolean isAuto;

    /**
     * Refuses settings that do not suit the recording before anything is written, and tells the user what is read.
     *
     * @param defaultWindow for when {@code --window} is not given; null for tracks alone
     */
    public RecordingRun(
            Console console,
            RecordingOptions input,
            Recording recording,
            RuleOptions rule,
            @Nullable Duration defaultWindow) {
        this.console = console;
        this.name = input.name();
        this.recording = recording;
        onlySignal = rule.signal();
        isAuto = rule.isAuto();
        Survey survey = rule.isAuto() && !recording.isPipe() ? Survey.of(recording, Survey.DEFAULT_SECONDS) : null;
        BlockReader reader = recording.blocks(
                INPUT,
                0,
                BLOCK_BYTES,
                longestBlockSeconds(rule.window() != null ? rule.window() : defaultWindow),
                Instant.EPOCH);
        blocks = new ReadAhead(reader, recording.isPipe());
        AutoRule auto = rule.isAuto()
                ? new AutoRule(survey != null ? survey : AutoRule.surveyStart(reader, held), rule, defaultWindow)
                : null;
        ChannelSettings wanted = auto != null ? auto.settings() : rule.over(rule.baseRule(), defaultWindow);
        first = Objects.requireNonNull(next(), "a recording without samples is refused");
        Suitability suitability = wanted == null ? null : new Suitability(wanted, StreamIdentity.of(first));
        settings = suitability == null ? null : suitability.settings();
        input.announce(console, recording, "time counts from the first sample");
        if (auto != null) {
            auto.remarks(recording.sampleRateHz()).forEach(console::message);
        }
        if (suitability != null) {
            suitability.remarks().forEach(console::message);
        }
    }

    private @Nullable Block next() {
        return held.isEmpty() ? blocks.next() : held.remove();
    }

    /** The rule that runs; null where {@code --auto} has found no signal. */
    public @Nullable ChannelSettings settings() {
        return settings;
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
        if (settings == null) {
            output.flush();
            return;
        }
        output.expect(settings, onlySignal);
        long workBefore = Kernels.counted();
        Channel channel = new Channel(INPUT, settings);
        TrackCheck check = new TrackCheck(settings, recording.sampleRateHz());
        try (blocks;
                Progress progress = new Progress(console.err(), name, recording.sampleCount(), "samples")) {
            long flushedNanos = System.nanoTime();
            for (Block block = first; block != null; block = next()) {
                check.add(block);
                channel.accept(block, output);
                if (block.firstSample() == first.firstSample()) {
                    Kernels.expect(
                            (double) (Kernels.counted() - workBefore) * recording.sampleCount() / first.sampleCount());
                }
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
            output.warnings(check::faultOf, isAuto ? "" : TrackCheck.CURE)
                    .forEach(warning -> console.message("warning: " + warning));
        }
    }

    private static double longestBlockSeconds(@Nullable Duration window) {
        return window == null ? Double.MAX_VALUE : (double) window.toMillis() / 1e3 * Limits.WINDOWS_PER_BLOCK / 2;
    }
}
