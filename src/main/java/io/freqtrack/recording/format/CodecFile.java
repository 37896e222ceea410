package io.freqtrack.recording.format;

import io.freqtrack.recording.codec.FlacStream;
import io.freqtrack.recording.codec.PcmStream;
import io.freqtrack.recording.codec.VorbisPcm;
import io.freqtrack.recording.layout.Encoding;
import io.freqtrack.recording.layout.FileName;
import io.freqtrack.recording.layout.Overrides;
import io.freqtrack.recording.layout.RecordingInfo;
import io.freqtrack.recording.layout.SampleLayout;
import io.freqtrack.recording.layout.Sourced;
import io.freqtrack.recording.layout.Span;
import io.freqtrack.recording.layout.TwoChannels;
import io.freqtrack.recording.source.PipeSource;
import io.freqtrack.recording.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;

/** The audio files whose samples come out of a decoder. */
enum CodecFile {
    FLAC("the FLAC header"),
    VORBIS("the Vorbis header");

    /** Where the first packet lies in an Ogg page that holds nothing else, as a Vorbis stream's first must. */
    private static final int FIRST_PACKET = 28;

    private final String header;

    CodecFile(String header) {
        this.header = header;
    }

    boolean matches(Source source) throws IOException {
        return this == FLAC ? source.has(0, "fLaC") : source.has(0, "OggS") && source.has(FIRST_PACKET, "\1vorbis");
    }

    SampleLayout read(Source source, FileName name, Overrides overrides, Consumer<String> notes) throws IOException {
        PcmStream pcm = decoder(source.stream(0), notes);
        Source samples = source.isPipe() ? new PipeSource(pcm) : source.decoded(encoded -> decoder(encoded, notes));
        if (overrides.format() != null) {
            notes.accept("--format is ignored, since its samples are decoded; --iq or --file-channel tells what two"
                    + " channels are");
        }
        return TwoChannels.choose(pcm.channels(), false, name, overrides, notes, iq -> {
            Encoding encoding = Encoding.of((iq ? "c" : "r") + pcm.componentType());
            int channels = iq ? pcm.channels() / 2 : pcm.channels();
            long statedBytes = pcm.statedSamples() * channels * encoding.storedBytes();
            return new SampleLayout(
                    samples,
                    new Sourced<>(encoding, header),
                    channels,
                    RecordingInfo.of(header, pcm.sampleRateHz(), null, null),
                    Span.all(List.of(new Span(0, Source.ENDLESS))),
                    statedBytes == 0 ? Source.ENDLESS : statedBytes,
                    iq);
        });
    }

    private PcmStream decoder(InputStream encoded, Consumer<String> notes) throws IOException {
        return this == FLAC ? new FlacStream(encoded, notes) : new VorbisPcm(encoded, notes);
    }
}
