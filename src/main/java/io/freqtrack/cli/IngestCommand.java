package io.freqtrack.cli;

import io.freqtrack.KafkaSettings;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.BlockCheck;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.cli.console.Progress;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.cli.console.StoppablePipe;
import io.freqtrack.cli.ingest.BlockRelay;
import io.freqtrack.cli.options.KafkaOptions;
import io.freqtrack.cli.options.RecordingOptions;
import io.freqtrack.recording.BlockReader;
import io.freqtrack.recording.Recording;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Sends a recording, or what a receiver writes to a pipe, to the job's input topic. */
@Command(
        name = "ingest",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Send a recording, or a receiver's pipe, to Kafka.",
            "Each call is a new stream, and its samples keep their own width. Format, rate, centre and start come from"
                    + " the file's header or name, unless flags give them. Ctrl-C ends the stream in good order.",
            "While Kafka is away, a receiver's samples wait in a buffer. What overflows is a gap, with a warning."
        },
        footer = {
            "",
            "Examples:",
            "  freqtrack ingest call.sigmf-meta --channel fsk-1",
            "  rtl_sdr -f 868.3M -s 1.024M - | freqtrack ingest - --channel fsk-2 \\",
            "      --format cu8 --sample-rate 1.024M --center 868.3M"
        })
@SuppressWarnings("NullAway.Init")
final class IngestCommand implements Callable<Integer> {
    /** A quarter of Kafka's default limit for a record. */
    private static final int BLOCK_BYTES = 256 << 10;
    /** Half of what one block may close, so that a job takes the blocks whatever its windows. */
    private static final int BLOCK_WINDOWS = Limits.WINDOWS_PER_BLOCK / 2;

    private static final double SHORTEST_WINDOW_SECONDS = 1e-3;
    private static final double PACED_BLOCK_SECONDS = 0.05;
    /** JavaScript and jq read tail's JSON as doubles, which hold every id below this. */
    private static final long STREAM_IDS = 1L << 53;

    private static final int DEFAULT_BUFFER_MIB = 256;
    /** No receiver's samples have waited in a pipe for longer than it takes this program to start. */
    private static final double LONGEST_BACKLOG_SECONDS = 5;

    @ParentCommand
    private Main main;

    @Option(
            names = "--channel",
            required = true,
            paramLabel = "NAME",
            description = "The channel's name, which the job file's rules match.")
    private String channel;

    @Option(names = "--realtime", description = "Send the samples no faster than they were recorded.")
    private boolean realtime;

    @Option(
            names = "--buffer-mib",
            paramLabel = "N",
            description = "How many MiB of a pipe's samples may wait for Kafka (default: " + DEFAULT_BUFFER_MIB
                    + ", or a quarter of the heap if that is less).")
    private @Nullable Integer bufferMib;

    @Option(
            names = "--live",
            description = "The pipe comes from a receiver, so never make it wait. Without this flag, its pace tells.")
    private boolean live;

    @Mixin
    private RecordingOptions input;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public Integer call() {
        int nameBytes = channel.getBytes(StandardCharsets.UTF_8).length;
        if (nameBytes == 0 || nameBytes > Limits.NAME_BYTES) {
            throw new UsageException(
                    "--channel must have from 1 to " + Limits.NAME_BYTES + " bytes in UTF-8, got " + nameBytes);
        }
        if (live && (realtime || !input.isPipe())) {
            throw new UsageException("--live is for a receiver's pipe, and not for a file or with --realtime");
        }
        KafkaSettings settings = kafka.settings();
        long bufferBytes = bufferBytes();
        try (StopSignal stop = StopSignal.install();
                Recording recording = input.open(main.console(), pipe -> new StoppablePipe(pipe, stop::requested))) {
            Instant opened = Instant.now();
            long streamId = new SecureRandom().nextLong(1, STREAM_IDS);
            long samples;
            try (BlockRelay relay = recording.isPipe() && !realtime
                    ? BlockRelay.forPipe(settings, bufferBytes, live, stop::requested, main.console()::message)
                    : BlockRelay.forFile(settings, stop::requested, main.console()::message)) {
                send(recording, blocks(recording, streamId, opened), relay, stop);
                samples = relay.flush();
            }
            main.console()
                    .message((stop.requested() ? "stopped; sent " : "sent ") + samples + " samples to "
                            + settings.input() + " as channel " + Text.quoted(channel) + ", streamId " + streamId);
        }
        return ExitCode.OK;
    }

    private long bufferBytes() {
        long heapMib = Runtime.getRuntime().maxMemory() >> 20;
        if (bufferMib != null && (bufferMib < 1 || bufferMib > heapMib / 2)) {
            throw new UsageException("--buffer-mib must be from 1 to " + heapMib / 2 + ", half of the heap, got "
                    + bufferMib + "; JAVA_OPTS=-Xmx8g gives a larger heap");
        }
        return (bufferMib != null ? bufferMib : Math.min(DEFAULT_BUFFER_MIB, heapMib / 4)) << 20;
    }

    /** A recording that does not tell its start is dated so that none of it lies in the future when it is sent. */
    private BlockReader blocks(Recording recording, long streamId, Instant opened) {
        Instant start;
        if (realtime || recording.isPipe()) {
            input.announce(main.console(), recording, "it starts now");
            double backlogSeconds = Math.min(recording.waitingSeconds(), LONGEST_BACKLOG_SECONDS);
            start = realtime ? Instant.now() : opened.minusNanos((long) (1e9 * backlogSeconds));
        } else {
            input.announce(main.console(), recording, "it ends now");
            long samples = recording.hasStart() ? 0 : recording.countSamples();
            start = opened.minusMillis((long) (1e3 * (double) samples / recording.sampleRateHz()));
        }
        // It takes a sample to close a window.
        double longest = BLOCK_WINDOWS * Math.max(SHORTEST_WINDOW_SECONDS, 1 / recording.sampleRateHz());
        return recording.blocks(channel, streamId, BLOCK_BYTES, realtime ? PACED_BLOCK_SECONDS : longest, start);
    }

    private void send(Recording recording, BlockReader blocks, BlockRelay relay, StopSignal stop) {
        long startNanos = System.nanoTime();
        try (Progress progress = new Progress(main.console().err(), input.name(), recording.sampleCount(), "samples")) {
            for (Block block = blocks.next(); block != null; block = stop.requested() ? null : blocks.next()) {
                Rejection rejection = BlockCheck.check(block);
                if (rejection != null) {
                    throw new UsageException(input.name() + ": " + rejection.message());
                }
                if (realtime) {
                    // A receiver has a block once its last sample has come. Counting from the start keeps delays from
                    // adding up.
                    long dueNanos = (long) (1e9 * (double) block.endSample() / block.sampleRateHz());
                    stop.await(Duration.ofNanos(Math.max(0, dueNanos - (System.nanoTime() - startNanos))));
                }
                relay.send(block);
                progress.advance(block.sampleCount());
            }
        }
        Block last = blocks.last();
        if (last != null) {
            relay.send(last);
        }
    }
}
