package io.freqtrack.recording;

import io.freqtrack.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.jspecify.annotations.Nullable;

/** A {@code .sigmf} tar of recordings. Nothing is unpacked: the samples are read where they lie. */
final class SigmfArchive {
    private static final int NAMES_SHOWN = 10;

    private SigmfArchive() {}

    static SampleLayout read(Path file, Overrides overrides, Consumer<String> notes) throws IOException {
        try (TarFile tar = open(file)) {
            TarArchiveEntry metadataEntry = choose(tar.getEntries(), overrides.recordingName(), notes);
            SigmfMetadata metadata;
            try (InputStream in = tar.getInputStream(metadataEntry)) {
                metadata = SigmfMetadata.parse(in, overrides);
            }
            String dataName = SigmfPair.dataName(metadata, baseName(metadataEntry.getName()));
            String dataPath = directory(metadataEntry.getName()) + dataName;
            TarArchiveEntry data = tar.getEntries().stream()
                    .filter(entry -> entry.getName().equalsIgnoreCase(dataPath))
                    .max(Comparator.comparing(entry -> entry.getName().equals(dataPath)))
                    .orElseThrow(() -> SigmfPair.missingData(metadata, dataName));
            if (data.isSparse() || data.isLink() || data.isSymbolicLink()) {
                throw new BadRecordingException(
                        "its samples are stored as a link or a sparse file; unpack it with tar, and give the .sigmf-meta");
            }
            return SigmfFile.layout(metadata, new Span(data.getDataOffset(), data.getSize()), overrides, notes);
        }
    }

    private static TarFile open(Path file) throws BadRecordingException {
        try {
            return new TarFile(file, StandardCharsets.UTF_8.name());
        } catch (IOException | RuntimeException e) {
            throw new BadRecordingException(
                    "it is not a whole, uncompressed tar archive; unpack what tar can, and give the .sigmf-meta", e);
        }
    }

    /** The members' order means nothing, so the first recording is the first by name. */
    private static TarArchiveEntry choose(
            List<TarArchiveEntry> entries, @Nullable String wanted, Consumer<String> notes)
            throws BadRecordingException {
        List<TarArchiveEntry> recordings = entries.stream()
                .filter(entry -> SigmfPair.endsWith(entry.getName(), SigmfPair.META))
                // macOS adds such a twin for each file's attributes.
                .filter(entry -> !baseName(entry.getName()).startsWith("._"))
                .sorted(Comparator.comparing(TarArchiveEntry::getName))
                .toList();
        if (recordings.isEmpty()) {
            throw new BadRecordingException(
                    "the archive holds no .sigmf-meta; unpack it with tar, and give the samples'"
                            + " file with --format and --sample-rate");
        }
        if (wanted == null) {
            if (recordings.size() > 1) {
                notes.accept(
                        "reading the first of the recordings " + names(recordings) + "; --recording chooses another");
            }
            return recordings.get(0);
        }
        String stem = SigmfPair.endsWith(wanted, SigmfPair.META) ? SigmfPair.stem(wanted) : wanted;
        List<TarArchiveEntry> matches =
                recordings.stream().filter(entry -> name(entry).equals(stem)).toList();
        if (matches.isEmpty()) {
            matches = recordings.stream()
                    .filter(entry -> baseName(name(entry)).equals(stem))
                    .toList();
        }
        if (matches.size() != 1) {
            throw new BadRecordingException(
                    "--recording must name one of " + names(recordings) + ", got " + Text.quoted(wanted));
        }
        return matches.get(0);
    }

    private static String names(List<TarArchiveEntry> recordings) {
        String more = recordings.size() > NAMES_SHOWN ? " and " + (recordings.size() - NAMES_SHOWN) + " more" : "";
        return recordings.stream()
                .limit(NAMES_SHOWN)
                .map(entry -> Text.quoted(name(entry)))
                .collect(Collectors.joining(", ", "", more));
    }

    private static String name(TarArchiveEntry metadata) {
        return SigmfPair.stem(metadata.getName());
    }

    private static String directory(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    private static String baseName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
