package io.freqtrack.recording.source;

import io.freqtrack.Text;
import io.freqtrack.recording.source.Archive.Member;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** Lists a tar archive. It jumps from header to header, where the library's stream would read the members too. */
final class TarMembers {
    private static final int RECORD_BYTES = 512;
    private static final int MAGIC_OFFSET = 257;

    private TarMembers() {}

    /** It begins with a name. Looking there first keeps a slow pipe of samples from having to wait for the magic. */
    static boolean isTar(Source source) throws IOException {
        return (!source.isPipe()
                        || (source.peek(0, 1).hasRemaining()
                                && source.peek(0, 1).get() > ' '))
                && source.has(MAGIC_OFFSET, "ustar");
    }

    static List<Member> list(Source source, Consumer<String> notes) throws IOException {
        List<Member> members = new ArrayList<>();
        long position = 0;
        long end = 0;
        while (true) {
            SourceStream header = source.stream(position);
            TarArchiveEntry entry = entry(header);
            if (entry == null) {
                break;
            }
            long offset = header.position();
            long size = entry.getSize();
            if (entry.isLink() || entry.isSymbolicLink() || entry.isSparse()) {
                members.add(new Member(entry.getName(), TarMembers::refuseLink));
            } else if (!entry.isDirectory()) {
                members.add(new Member(entry.getName(), () -> source.slice(offset, size)));
            }
            end = offset + Math.min(size, Long.MAX_VALUE / 4);
            position = (end + RECORD_BYTES - 1) / RECORD_BYTES * RECORD_BYTES;
        }
        if (end > source.size() && !members.isEmpty()) {
            notes.accept("the archive is cut short in "
                    + Text.quoted(members.get(members.size() - 1).path()) + "; reading what is there");
        }
        return members;
    }

    /** Null at the end of the archive. */
    private static @Nullable TarArchiveEntry entry(SourceStream header) throws IOException {
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(header, RECORD_BYTES, StandardCharsets.UTF_8.name())) {
            TarArchiveEntry entry = tar.getNextEntry();
            if (entry != null && !entry.isCheckSumOK()) {
                throw new IOException("a header does not match its checksum");
            }
            return entry;
        } catch (BadRecordingException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            if (header.ended()) {
                return null;
            }
            throw new BadRecordingException("its tar archive is damaged; unpack what tar can, and give that", e);
        }
    }

    private static Source refuseLink() throws BadRecordingException {
        throw new BadRecordingException(
                "its samples are stored as a link or a sparse file; unpack it with tar, and give that");
    }
}
