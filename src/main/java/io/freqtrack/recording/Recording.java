package io.freqtrack.recording;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.SampleFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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
    private final Source source;
    private final SampleLayout layout;
    private final int fileChannel;
    private final Sourced<Double> rate;
    private final RecordingInfo info;
    private final @Nullable Instant startTime;
    private final Consumer<String> notes;

    private Recording(
            String label,
            Source source,
            SampleLayout layout,
            FileName name,
            Overrides overrides,
            Consumer<String> notes)
            throws BadRecordingException {
        this.label = label;
        this.source = source;
        this.layout = layout;
        this.notes = notes;
        if (layout.sampleBytes() < layout.frameBytes()) {
            throw BadRecordingException.noSamples();
        }
        fileChannel = chooseChannel(layout.channels(), overrides.fileChannel(), notes);
        RecordingInfo fromName = name.info(ZoneId.systemDefault());
        info = overrides.info().or(layout.header()).or(layout.nameGivesCenter() ? fromName : fromName.withoutCenter());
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
     * Opens a regular file. Its first bytes tell a WAV file, and its extension every other kind.
     *
     * @param notes takes warnings, each a line that begins with the file's name
     */
    public static Recording open(Path file, Overrides overrides, Consumer<String> notes) {
        String label = file.toString();
        Consumer<String> labelled = note -> notes.accept(label + ": " + note);
        try {
            if (Files.isDirectory(file)) {
                throw new BadRecordingException("it is a directory; give a recording in it");
            }
            FileName name = new FileName(String.valueOf(file.getFileName()));
            Path metadata = SigmfPair.metadataOf(file);
            if (metadata == null) {
                return open(
                        label,
                        new FileSource(file),
                        name,
                        overrides,
                        labelled,
                        source -> name.extension().equals("sigmf")
                                ? SigmfArchive.read(file, overrides, labelled)
                                : detect(source, name, overrides, labelled));
            }
            SigmfPair pair = SigmfPair.read(metadata, overrides);
            return open(
                    label,
                    new FileSource(pair.dataFile()),
                    name,
                    overrides,
                    labelled,
                    source -> SigmfFile.layout(pair.metadata(), new Span(0, source.size()), overrides, labelled));
        } catch (IOException e) {
            throw refusal(label, e);
        }
    }

    /**
     * Opens a pipe of raw samples or WAV, and waits for its first bytes.
     *
     * @param pipeName a named pipe's, which tells as much as a file's
     */
    public static Recording open(InputStream pipe, String pipeName, Overrides overrides, Consumer<String> notes) {
        Consumer<String> labelled = note -> notes.accept(pipeName + ": " + note);
        FileName name = new FileName(pipeName.substring(pipeName.lastIndexOf('/') + 1));
        try {
            return open(
                    pipeName,
                    new PipeSource(pipe),
                    name,
                    overrides,
                    labelled,
                    source -> detect(source, name, overrides, labelled));
        } catch (IOException e) {
            throw refusal(pipeName, e);
        }
    }

    private interface HeaderReader {
        SampleLayout read(Source source) throws IOException;
    }

    private static Recording open(
            String label,
            Source source,
            FileName name,
            Overrides overrides,
            Consumer<String> notes,
            HeaderReader header)
            throws IOException {
        try {
            if (!source.peek(0, 1).hasRemaining()) {
                throw new BadRecordingException("it is empty; check that the receiver ran and that the disk had room");
            }
            if (overrides.recordingName() != null && !name.extension().equals("sigmf")) {
                throw new BadRecordingException("it is not a .sigmf archive; leave --recording out");
            }
            return new Recording(label, source, header.read(source), name, overrides, notes);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private static SampleLayout detect(Source source, FileName name, Overrides overrides, Consumer<String> notes)
            throws IOException {
        if (WavChunks.isWav(source)) {
            return WavFile.read(source, name, overrides, ZoneId.systemDefault(), notes);
        }
        return name.extension().equals("sdriq")
                ? SdriqFile.read(source, overrides, notes)
                : RawFile.read(source, name, overrides);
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

    /** How many samples are stored; 0 for a pipe that does not tell. */
    public long sampleCount() {
        return layout.sampleBytes() == Source.ENDLESS ? 0 : layout.sampleBytes() / layout.frameBytes();
    }

    public boolean isPipe() {
        return source.isPipe();
    }

    /** How many seconds of samples lay in a pipe when it was opened; 0 for a file. */
    public double waitingSeconds() {
        return source instanceof PipeSource pipe ? (double) pipe.consumed() / layout.frameBytes() / rate.value() : 0;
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
     * Starts reading; once only.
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
                new FrameReader(source, layout, fileChannel, maxFrames, rate.value(), notes),
                new BlockReader.Stream(channel, streamId, rate.value(), format()),
                center == null ? 0 : center.value(),
                start == null ? new SampleTime(0, unknownStart) : start.value());
    }

    @Override
    public void close() {
        try {
            source.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
