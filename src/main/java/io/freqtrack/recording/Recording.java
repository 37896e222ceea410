package io.freqtrack.recording;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.recording.format.FileFormats;
import io.freqtrack.recording.format.FileFormats.Contents;
import io.freqtrack.recording.layout.Overrides;
import io.freqtrack.recording.layout.RecordingInfo;
import io.freqtrack.recording.layout.SampleLayout;
import io.freqtrack.recording.layout.SampleTime;
import io.freqtrack.recording.layout.Sourced;
import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.source.PipeSource;
import io.freqtrack.recording.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * One channel of an IQ or audio file, or of a pipe. Whatever is wrong with it is a {@link UsageException}.
 *
 * <pre>{@code
 * try (Recording recording = Recording.open(file, overrides, System.err::println)) {
 *     BlockReader blocks = recording.blocks("dcf77", streamId, 1 << 16, 1.0, Instant.EPOCH);
 *     for (Block block = blocks.next(); block != null; block = blocks.next()) { ... }
 * }
 * }</pre>
 */
public final class Recording implements AutoCloseable {
    private final String label;
    private final FileFormats files;
    private final SampleLayout layout;
    private final int fileChannel;
    private final Sourced<Double> rate;
    private final RecordingInfo info;
    private final @Nullable Instant startTime;
    private final Consumer<String> notes;

    private Recording(String label, FileFormats files, Contents contents, Overrides overrides, Consumer<String> notes)
            throws BadRecordingException {
        this.label = label;
        this.files = files;
        this.notes = notes;
        layout = contents.layout();
        if (layout.sampleBytes() < layout.frameBytes()) {
            throw BadRecordingException.noSamples();
        }
        Integer chosen = layout.chosenChannel();
        fileChannel = chosen != null ? chosen : chooseChannel(layout.channels(), overrides.fileChannel(), notes);
        RecordingInfo stated = overrides.info().or(layout.header());
        Sourced<Double> statedRate = stated.sampleRateHz();
        RecordingInfo fromName =
                contents.name().info(ZoneId.systemDefault(), statedRate == null ? null : statedRate.value());
        info = stated.or(layout.nameGivesCenter() ? fromName : fromName.withoutCenter());
        rate = checkedRate(info.sampleRateHz());
        Sourced<Double> center = info.centerHz();
        if (center != null && !(Math.abs(center.value()) <= Limits.MAX_FREQUENCY_HZ)) {
            throw new BadRecordingException("its centre, " + center.value() + " Hz from " + center.source()
                    + ", must be within ±" + Limits.MAX_FREQUENCY_HZ + "; give the right one with --center");
        }
        Sourced<SampleTime> start = info.start();
        startTime = start == null ? null : Instant.EPOCH.plusNanos(start.value().nanosAt(0, rate.value()));
    }

    /**
     * Opens a regular file.
     *
     * @param notes takes warnings, each once, and each a line that begins with the file's name
     */
    public static Recording open(Path file, Overrides overrides, Consumer<String> notes) {
        return open(file.toString(), overrides, notes, files -> files.read(file));
    }

    /**
     * Opens a pipe, and waits for its first bytes.
     *
     * @param pipeName a named pipe's, which tells as much as a file's
     */
    public static Recording open(InputStream pipe, String pipeName, Overrides overrides, Consumer<String> notes) {
        String baseName = pipeName.substring(pipeName.lastIndexOf('/') + 1);
        return open(pipeName, overrides, notes, files -> files.read(new PipeSource(pipe), baseName));
    }

    private interface HeaderReader {
        Contents read(FileFormats files) throws IOException;
    }

    private static Recording open(String label, Overrides overrides, Consumer<String> notes, HeaderReader header) {
        // A file that is read twice meets the same faults twice.
        Set<String> told = new HashSet<>();
        Consumer<String> labelled = note -> {
            if (told.add(note)) {
                notes.accept(label + ": " + note);
            }
        };
        FileFormats files = new FileFormats(overrides, labelled);
        Recording recording = null;
        try {
            recording = new Recording(label, files, header.read(files), overrides, labelled);
            return recording;
        } catch (IOException e) {
            throw refusal(label, e);
        } finally {
            if (recording == null) {
                IOUtils.closeQuietly(files);
            }
        }
    }

    static UsageException refusal(String label, IOException cause) {
        String problem;
        if (cause instanceof BadRecordingException) {
            problem = String.valueOf(cause.getMessage());
        } else if (cause instanceof NoSuchFileException) {
            problem = "no such file; check the path";
        } else if (cause instanceof AccessDeniedException) {
            problem = "permission to read it is denied; check its owner and mode";
        } else {
            problem = "it cannot be read: " + Text.rootMessage(cause);
        }
        return new UsageException(label + ": " + problem, cause);
    }

    private static int chooseChannel(int channels, @Nullable Integer wanted, Consumer<String> notes)
            throws BadRecordingException {
        if (wanted == null) {
            if (channels > 1) {
                notes.accept("reading channel 0 of its " + channels + "; --file-channel chooses another");
            }
            return 0;
        }
        if (wanted < 0 || wanted >= channels) {
            throw new BadRecordingException("--file-channel must be "
                    + (channels == 1 ? "0, its only channel" : "from 0 to " + (channels - 1)) + ", got " + wanted);
        }
        return wanted;
    }

    private static Sourced<Double> checkedRate(@Nullable Sourced<Double> rate) throws BadRecordingException {
        if (rate == null) {
            throw new BadRecordingException("neither a header nor its name tells its sample rate; give --sample-rate,"
                    + " such as 2.4M, or 1 for results in cycles per sample");
        }
        if (!(rate.value() >= Limits.MIN_RATE_HZ && rate.value() <= Limits.MAX_RATE_HZ)) {
            throw new BadRecordingException("its sample rate, " + rate.value() + " from " + rate.source()
                    + ", must be from 0.001 to 1e12 Hz; give the right one with --sample-rate");
        }
        return rate;
    }

    /** The datatype of its blocks. */
    public SampleFormat format() {
        return layout.encoding().value().format();
    }

    public double sampleRateHz() {
        return rate.value();
    }

    /** How many samples are stored; 0 for a pipe or a compressed file that does not tell. */
    public long sampleCount() {
        return layout.sampleBytes() == Source.ENDLESS ? 0 : layout.sampleBytes() / layout.frameBytes();
    }

    /** The same, but a compressed file is decoded once through where it does not tell. */
    public long countSamples() {
        try {
            return isPipe() || sampleCount() > 0
                    ? sampleCount()
                    : layout.source().size() / layout.frameBytes();
        } catch (IOException e) {
            throw refusal(label, e);
        }
    }

    /** Whether it can be read only once. */
    public boolean isPipe() {
        return layout.source().isPipe();
    }

    /** Whether {@link BlockReader#skipTo} gets anywhere without decoding what lies between. */
    public boolean canSeek() {
        return layout.source().access() == Source.Access.SEEK;
    }

    /** Whether a flag, the header or the name tells the first sample's time. */
    public boolean hasStart() {
        return startTime != null;
    }

    /** How many seconds of samples lay in a pipe when it was opened; 0 for a file. */
    public double waitingSeconds() {
        return layout.source() instanceof PipeSource pipe
                ? (double) pipe.consumed() / layout.frameBytes() / rate.value()
                : 0;
    }

    /**
     * Its format, rate, centre and start, each with where it came from: a line each.
     *
     * @param unknownStart what the caller does where nothing tells the start
     */
    public List<String> describe(String unknownStart) {
        Sourced<Double> center = info.centerHz();
        Sourced<SampleTime> start = info.start();
        List<String> lines = new ArrayList<>();
        lines.add("format  " + layout.encoding().value() + ", from "
                + layout.encoding().source());
        lines.add("rate    " + Text.plain(rate.value()) + " Hz, from " + rate.source());
        lines.add("centre  "
                + (center == null
                        ? "unknown, so 0 Hz (--center sets it)"
                        : Text.plain(center.value()) + " Hz, from " + center.source()));
        lines.add("start   "
                + (start == null
                        ? "unknown, so " + unknownStart + " (--start-time sets it)"
                        : startTime + ", from " + start.source()));
        return lines;
    }

    /**
     * Starts reading at the first sample. A file can be read again, and a pipe cannot.
     *
     * @param maxBytes the most that a block holds
     * @param maxSeconds the longest that a block lasts, though it always has a sample
     * @param unknownStart the first sample's time where nothing tells it
     */
    public BlockReader blocks(String channel, long streamId, int maxBytes, double maxSeconds, Instant unknownStart) {
        int byBytes = maxBytes / Math.max(layout.frameBytes(), format().bytesPerSample());
        int maxFrames = (int) Math.max(1, Math.min(byBytes, maxSeconds * rate.value()));
        Sourced<Double> center = info.centerHz();
        Sourced<SampleTime> start = info.start();
        return new BlockReader(
                label,
                new FrameReader(layout, fileChannel, maxFrames, rate.value(), notes),
                new BlockReader.Stream(channel, streamId, rate.value(), format()),
                center == null ? 0 : center.value(),
                start == null ? new SampleTime(0, unknownStart) : start.value());
    }

    @Override
    public void close() {
        try {
            files.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
