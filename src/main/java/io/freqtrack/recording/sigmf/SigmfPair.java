package io.freqtrack.recording.sigmf;

import io.freqtrack.Text;
import io.freqtrack.recording.layout.Overrides;
import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.source.Compression;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A SigMF recording as two files in one directory: its metadata, and the file that holds the samples. */
public record SigmfPair(SigmfMetadata metadata, Path dataFile, boolean isCompressed) {
    static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";

    /** The metadata that belongs to a path: either file of the pair, or their name without an extension. */
    public static @Nullable Path metadataOf(Path path) throws IOException {
        String name = String.valueOf(path.getFileName());
        if (endsWith(name, META)) {
            return path;
        }
        if (endsWith(Compression.plainName(name), DATA)) {
            return sibling(path, stem(Compression.plainName(name)) + META);
        }
        Path beside = path.resolveSibling(name + META);
        return !Files.exists(path) && Files.exists(beside) ? beside : null;
    }

    public static SigmfPair read(Path metadataFile, Overrides overrides) throws IOException {
        SigmfMetadata metadata;
        try (InputStream in = Files.newInputStream(metadataFile)) {
            metadata = SigmfMetadata.parse(in, overrides);
        }
        String dataName = dataName(metadata, String.valueOf(metadataFile.getFileName()));
        Path dataFile = sibling(metadataFile, dataName);
        if (dataFile == null || !Files.isRegularFile(dataFile)) {
            throw missingData(metadata, dataName);
        }
        return new SigmfPair(metadata, dataFile, !dataName.equalsIgnoreCase(String.valueOf(dataFile.getFileName())));
    }

    /** The name of the file with the samples, which lies beside the metadata and nowhere else. */
    static String dataName(SigmfMetadata metadata, String metadataName) throws BadRecordingException {
        String dataset = metadata.dataset;
        if (dataset == null) {
            return stem(metadataName) + DATA;
        }
        if (dataset.isEmpty() || dataset.chars().anyMatch(c -> c == '/' || c == '\\' || c == 0)) {
            throw new BadRecordingException(
                    "its core:dataset, " + Text.quoted(dataset)
                            + ", must be a file's name without a path; put that file beside the metadata, and correct the field");
        }
        return dataset;
    }

    static BadRecordingException missingData(SigmfMetadata metadata, String dataName) {
        return new BadRecordingException((metadata.metadataOnly
                        ? "it was shipped without samples (core:metadata_only)"
                        : "its samples are missing")
                + "; put " + Text.quoted(dataName) + " beside the metadata");
    }

    static boolean endsWith(String name, String extension) {
        return name.regionMatches(true, name.length() - extension.length(), extension, 0, extension.length());
    }

    /** Both extensions have the same length. */
    static String stem(String name) {
        return name.substring(0, name.length() - META.length());
    }

    /** In any letter case, or compressed, though the exact name comes first. */
    private static @Nullable Path sibling(Path path, String name) throws IOException {
        Path directory = path.toAbsolutePath().resolveSibling("");
        Path found = null;
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
            for (Path entry : entries) {
                String entryName = String.valueOf(entry.getFileName());
                if (entryName.equals(name)) {
                    return entry;
                }
                boolean compressed =
                        found == null && Compression.plainName(entryName).equalsIgnoreCase(name);
                found = compressed || entryName.equalsIgnoreCase(name) ? entry : found;
            }
        }
        return found;
    }
}
