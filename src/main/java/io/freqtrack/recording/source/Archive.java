package io.freqtrack.recording.source;

import io.freqtrack.Text;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The files in a tar or zip archive, in the order of their names. They are read where they lie. */
public record Archive(List<Member> members) {
    private static final int NAMES_SHOWN = 10;

    /** One file. Its bytes are the archive's, so they can be read only while that is open. */
    public record Member(String path, Opener opener) {
        public String baseName() {
            return lastPart(path);
        }
    }

    /** Makes a member's source, which its caller closes. */
    @FunctionalInterface
    public interface Opener {
        Source open() throws IOException;
    }

    public Archive {
        members = members.stream()
                // macOS adds such a twin for each file's attributes.
                .filter(member -> !member.baseName().startsWith("._"))
                .sorted(Comparator.comparing(Member::path))
                .toList();
    }

    /** Null for a source that is no archive. */
    public static @Nullable Archive of(Source source, Consumer<String> notes) throws IOException {
        boolean zip = ZipMembers.isZip(source);
        if (!zip && !TarMembers.isTar(source)) {
            return null;
        }
        if (source.isPipe()) {
            throw new BadRecordingException("an archive cannot be read from a pipe; give the file's path");
        }
        return new Archive(zip ? ZipMembers.list(source) : TarMembers.list(source, notes));
    }

    /**
     * The recording that the user wants, or else the first, with a note.
     *
     * @param stem makes a recording's name of a path, or of what the user typed
     */
    public static Member choose(
            List<Member> recordings, UnaryOperator<String> stem, @Nullable String wanted, Consumer<String> notes)
            throws BadRecordingException {
        String more = recordings.size() > NAMES_SHOWN ? " and " + (recordings.size() - NAMES_SHOWN) + " more" : "";
        String names = recordings.stream()
                .limit(NAMES_SHOWN)
                .map(member -> Text.quoted(stem.apply(member.path)))
                .collect(Collectors.joining(", ", "", more));
        if (wanted == null) {
            if (recordings.size() > 1) {
                notes.accept("reading the first of the recordings " + names + "; --recording chooses another");
            }
            return recordings.get(0);
        }
        for (UnaryOperator<String> part : List.<UnaryOperator<String>>of(path -> path, Archive::lastPart)) {
            List<Member> matches = recordings.stream()
                    .filter(member -> part.apply(stem.apply(member.path)).equals(stem.apply(wanted)))
                    .toList();
            if (matches.size() == 1) {
                return matches.get(0);
            }
        }
        throw new BadRecordingException("--recording must name one of " + names + ", got " + Text.quoted(wanted));
    }

    private static String lastPart(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
