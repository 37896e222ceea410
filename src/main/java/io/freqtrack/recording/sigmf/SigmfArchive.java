package io.freqtrack.recording.sigmf;

import io.freqtrack.recording.layout.Overrides;
import io.freqtrack.recording.layout.SampleLayout;
import io.freqtrack.recording.source.Archive;
import io.freqtrack.recording.source.Archive.Member;
import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.source.Source;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** SigMF recordings in an archive, with their members in any order and any folders. */
public final class SigmfArchive {
    private SigmfArchive() {}

    public static boolean holdsSigmf(Archive archive) {
        return !recordings(archive).isEmpty();
    }

    /** The caller closes the layout's source. */
    public static SampleLayout read(Archive archive, Overrides overrides, Consumer<String> notes) throws IOException {
        if (!holdsSigmf(archive)) {
            throw new BadRecordingException("the archive holds no .sigmf-meta; unpack it with tar, and give the"
                    + " samples' file with --format and --sample-rate");
        }
        Member chosen = Archive.choose(recordings(archive), SigmfArchive::name, overrides.recordingName(), notes);
        SigmfMetadata metadata;
        try (Source json = chosen.opener().open()) {
            metadata = SigmfMetadata.parse(json.stream(0), overrides);
        }
        String dataName = SigmfPair.dataName(metadata, chosen.baseName());
        String dataPath = chosen.path().substring(0, chosen.path().lastIndexOf('/') + 1) + dataName;
        Member data = archive.members().stream()
                .filter(member -> member.path().equalsIgnoreCase(dataPath))
                .max(Comparator.comparing(member -> member.path().equals(dataPath)))
                .orElseThrow(() -> SigmfPair.missingData(metadata, dataName));
        return SigmfFile.layout(metadata, data.opener().open(), overrides, notes);
    }

    private static List<Member> recordings(Archive archive) {
        return archive.members().stream()
                .filter(member -> SigmfPair.endsWith(member.path(), SigmfPair.META))
                .toList();
    }

    private static String name(String path) {
        return SigmfPair.endsWith(path, SigmfPair.META) ? SigmfPair.stem(path) : path;
    }
}
