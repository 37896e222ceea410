package io.freqtrack.recording.wav;

import io.freqtrack.recording.layout.Encoding;
import io.freqtrack.recording.layout.FileName;
import io.freqtrack.recording.layout.Overrides;
import io.freqtrack.recording.layout.RecordingInfo;
import io.freqtrack.recording.layout.SampleLayout;
import io.freqtrack.recording.layout.SampleTime;
import io.freqtrack.recording.layout.Sourced;
import io.freqtrack.recording.layout.Span;
import io.freqtrack.recording.layout.TwoChannels;
import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.source.Source;
import io.freqtrack.recording.wav.WavChunks.Chunk;
import java.io.IOException;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A WAV file of IQ or audio. One walk over its chunks learns what it holds, and a second finds the samples. */
public final class WavFile {
    private static final String SOURCE = "the WAV header";
    private static final String KIWI = "kiwi";

    private final Source source;
    private final FileName name;
    private final Overrides overrides;
    private final Consumer<String> notes;

    private @Nullable WavFormat format;
    private @Nullable RecordingInfo auxi;
    private @Nullable KiwiClock kiwi;
    private @Nullable Chunk lastData;
    private long sampleBytes;

    private WavFile(Source source, FileName name, Overrides overrides, Consumer<String> notes) {
        this.source = source;
        this.name = name;
        this.overrides = overrides;
        this.notes = notes;
    }

    public static boolean matches(Source source) throws IOException {
        return WavChunks.isWav(source);
    }

    public static SampleLayout read(
            Source source, FileName name, Overrides overrides, ZoneId localZone, Consumer<String> notes)
            throws IOException {
        WavFile file = new WavFile(source, name, overrides, notes);
        file.survey(localZone);
        return file.layout(name.info(localZone));
    }

    private void survey(ZoneId localZone) throws IOException {
        WavChunks chunks = new WavChunks(source);
        for (Chunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
            switch (chunk.id()) {
                case "fmt " -> {
                    var body = chunks.body(chunk, WavFormat.EXTENSIBLE_BYTES);
                    format = format != null || body.limit() < WavFormat.LEAST_BYTES ? format : WavFormat.parse(body);
                }
                case "auxi" -> auxi = AuxiChunk.parse(chunks.body(chunk, AuxiChunk.MAX_BYTES), localZone);
                case KIWI -> {
                    if (source.isPipe()) {
                        throw new BadRecordingException("a KiwiSDR's rate is measured over the whole recording, so it"
                                + " cannot come from a pipe; give the file's path, or record without --kiwi-wav");
                    }
                    if (format != null && format.frameBytes() > 0) {
                        kiwi = kiwi != null ? kiwi : new KiwiClock((double) format.sampleRateHz());
                        kiwi.add(chunks.body(chunk, KiwiClock.STAMP_BYTES), sampleBytes / format.frameBytes());
                    }
                }
                case WavChunks.DATA -> {
                    lastData = chunk;
                    sampleBytes += chunk.length();
                }
                default -> {}
            }
        }
        if (chunks.unreadBytes() > 0) {
            notes.accept(
                    "the " + chunks.unreadBytes() + " bytes after the end that its WAV header declares are left out");
        }
    }

    private SampleLayout layout(RecordingInfo fromName) throws IOException {
        if (lastData == null) {
            throw new BadRecordingException(
                    "it has no WAV data chunk, so it is cut short or its header is damaged; copy or record it again");
        }
        if (lastData.length() != lastData.statedLength()) {
            notes.accept("the WAV header's size of the samples, " + Long.toUnsignedString(lastData.statedLength())
                    + " bytes, is wrong; reading the " + lastData.length() + " up to the end of the file");
        }
        Sourced<Encoding> given = overrides.encoding();
        if (given != null) {
            return layout(given, fromName);
        }
        WavFormat stated = format;
        if (stated == null) {
            throw new BadRecordingException("its WAV header has no whole fmt chunk; give --format and --sample-rate");
        }
        return TwoChannels.choose(
                stated.channels(),
                auxi != null || kiwi != null,
                name,
                overrides,
                notes,
                iq -> layout(new Sourced<>(stated.encoding(!iq), SOURCE), fromName));
    }

    private SampleLayout layout(Sourced<Encoding> encoding, RecordingInfo fromName) throws IOException {
        boolean real = encoding.value().format().isReal();
        int channels = format == null || !format.framesAddUp() ? 1 : Math.max(1, format.channels() / (real ? 1 : 2));
        RecordingInfo facts =
                auxi == null ? RecordingInfo.NONE : real && name.saysAudio() ? auxi.withoutCenter() : auxi;
        if (format != null && overrides.sampleRateHz() == null) {
            format.checkRate();
            facts = facts.or(RecordingInfo.of(SOURCE, (double) format.sampleRateHz(), null, null));
        }
        if (kiwi != null) {
            Sourced<SampleTime> roughStart = fromName.start();
            RecordingInfo measured =
                    kiwi.info(roughStart == null ? null : roughStart.value().time());
            if (measured.sampleRateHz() == null) {
                notes.accept("its GPS stamps are too few or unusable, so the header's rounded rate stands");
            }
            facts = measured.or(facts);
        }
        return new SampleLayout(source, encoding, channels, facts, DataSpans::new, sampleBytes, !real);
    }

    /** The data chunks, with the losses that a KiwiSDR's stamps show between them. */
    private final class DataSpans implements Span.Cursor {
        private final WavChunks chunks;
        private final KiwiClock clock = new KiwiClock(format == null ? 0 : (double) format.sampleRateHz());
        private long bytesBefore;

        DataSpans() throws IOException {
            chunks = new WavChunks(source);
        }

        @Override
        public @Nullable Span next() throws IOException {
            long lost = 0;
            for (Chunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
                if (chunk.id().equals(WavChunks.DATA)) {
                    bytesBefore += chunk.length();
                    return new Span(chunk.offset(), chunk.length(), lost, null, null);
                }
                if (chunk.id().equals(KIWI) && kiwi != null && format != null) {
                    KiwiClock.Loss loss =
                            clock.add(chunks.body(chunk, KiwiClock.STAMP_BYTES), bytesBefore / format.frameBytes());
                    lost += loss == null ? 0 : loss.frames(kiwi.sampleRateHz());
                }
            }
            return null;
        }
    }
}
