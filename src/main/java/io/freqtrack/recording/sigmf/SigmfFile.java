package io.freqtrack.recording.sigmf;

import io.freqtrack.Text;
import io.freqtrack.recording.layout.Encoding;
import io.freqtrack.recording.layout.Overrides;
import io.freqtrack.recording.layout.RecordingInfo;
import io.freqtrack.recording.layout.SampleLayout;
import io.freqtrack.recording.layout.SampleTime;
import io.freqtrack.recording.layout.Sourced;
import io.freqtrack.recording.layout.Span;
import io.freqtrack.recording.sigmf.SigmfMetadata.Capture;
import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Places the captures of a SigMF 1.2 recording in its dataset. */
public final class SigmfFile {
    private static final String SOURCE = "the SigMF metadata";

    private SigmfFile() {}

    public static SampleLayout layout(
            SigmfMetadata metadata, Source dataset, Overrides overrides, Consumer<String> notes) throws IOException {
        Sourced<Encoding> given = overrides.encoding();
        Sourced<Encoding> encoding = given != null ? given : encoding(metadata.datatype);
        int frameBytes = metadata.channels * encoding.value().storedBytes();
        List<Span> spans = spans(metadata, dataset.size(), frameBytes, notes);

        long sampleBytes = 0;
        long lost = 0;
        Sourced<SampleTime> start = null;
        for (Span span : spans) {
            lost += span.lostBefore();
            if (start == null && span.time() != null) {
                start = new Sourced<>(new SampleTime(sampleBytes / frameBytes + lost, span.time()), SOURCE);
            }
            sampleBytes += span.length();
        }
        RecordingInfo facts = new RecordingInfo(
                Sourced.ifKnown(metadata.sampleRateHz, SOURCE),
                spans.isEmpty() ? null : Sourced.ifKnown(spans.get(0).centerHz(), SOURCE),
                start);
        long centers = spans.stream().map(Span::centerHz).distinct().count();
        if (lost > 0 || centers > 1) {
            notes.accept(spans.size() + " captures, with " + lost + " samples lost between them"
                    + (centers == 1 ? "" : ", at " + centers + " centres (0 Hz where one gives none)"));
        }
        return new SampleLayout(dataset, encoding, metadata.channels, facts, Span.all(spans), sampleBytes, true);
    }

    private static Sourced<Encoding> encoding(@Nullable String datatype) throws BadRecordingException {
        if (datatype == null) {
            throw new BadRecordingException("its SigMF metadata has no core:datatype; give --format, such as cf32_le");
        }
        try {
            return new Sourced<>(Encoding.of(datatype), SOURCE);
        } catch (IllegalArgumentException e) {
            throw new BadRecordingException(
                    "its core:datatype, " + Text.quoted(datatype)
                            + ", is none of SigMF's; give --format, such as cf32_le",
                    e);
        }
    }

    private static List<Span> spans(SigmfMetadata metadata, long datasetBytes, int frameBytes, Consumer<String> notes)
            throws BadRecordingException {
        List<Capture> captures = metadata.captures;
        // Writers differ on whether a split recording's indices count from its own file or from the first.
        long base = captures.isEmpty() || captures.get(0).sampleStart() < metadata.offset ? 0 : metadata.offset;
        if (captures.isEmpty() || captures.get(0).sampleStart() > base) {
            captures = new ArrayList<>(captures);
            captures.add(0, new Capture(base, null, 0, null, null));
        }
        long[] lostBefore = losses(captures, metadata.captures.size());
        long end = datasetBytes - metadata.trailingBytes;
        long position = 0;
        // A capture inherits nothing: beside one with a frequency, one without has an unknown centre, which is 0.
        Double unknownHz = captures.stream().anyMatch(capture -> capture.frequencyHz() != null) ? 0.0 : null;
        List<Span> spans = new ArrayList<>();
        for (int k = 0; k < captures.size(); k++) {
            Capture capture = captures.get(k);
            position += capture.headerBytes();
            long length = end - position;
            if (length <= 0) {
                notes.accept("the samples end before the capture at core:sample_start " + capture.sampleStart());
                break;
            }
            if (k + 1 < captures.size()) {
                long frames = captures.get(k + 1).sampleStart() - capture.sampleStart();
                length = frames <= length / frameBytes ? frames * frameBytes : length;
            }
            Double centerHz = capture.frequencyHz() != null ? capture.frequencyHz() : unknownHz;
            spans.add(new Span(position, length, lostBefore[k], centerHz, capture.datetime()));
            position += length;
        }
        return spans;
    }

    /**
     * The samples lost before each capture: by how much more its global index grew than its place in the file.
     *
     * @param stated how many of the captures, at the end of the list, are the metadata's own
     */
    private static long[] losses(List<Capture> captures, int stated) throws BadRecordingException {
        long[] losses = new long[captures.size()];
        int first = captures.size() - stated;
        long lead = 0;
        for (int k = first; k < captures.size(); k++) {
            Capture capture = captures.get(k);
            long ownLead = capture.globalIndex() == null ? lead : capture.globalIndex() - capture.sampleStart();
            if (k > first && capture.sampleStart() < captures.get(k - 1).sampleStart()) {
                throw new BadRecordingException("its SigMF captures are out of order at core:sample_start "
                        + capture.sampleStart() + "; sort them in the metadata");
            }
            if (k > first && ownLead < lead) {
                throw new BadRecordingException("its SigMF metadata contradicts itself: core:global_index "
                        + capture.globalIndex() + " lies inside the capture before it; correct or remove that field");
            }
            losses[k] = k > first ? ownLead - lead : 0;
            lead = ownLead;
        }
        return losses;
    }
}
