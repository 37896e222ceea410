package io.freqtrack.recording.source;

import io.freqtrack.Text;
import io.freqtrack.recording.source.Archive.Member;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Lists a zip archive, and unpacks its members against their checksums, which the library leaves out. */
final class ZipMembers {
    private ZipMembers() {}

    static boolean isZip(Source source) throws IOException {
        return source.has(0, "PK\3\4") || source.has(0, "PK\5\6");
    }

    static List<Member> list(Source source) throws IOException {
        if (!(source instanceof FileSource file)) {
            throw new BadRecordingException("it is a zip archive inside another; unpack the outer one, and give that");
        }
        ZipFile zip;
        try {
            zip = file.openZip();
        } catch (IOException | RuntimeException e) {
            throw new BadRecordingException(
                    "its zip archive is cut short or damaged; copy it again, or save what is whole with zip -FF", e);
        }
        return Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory())
                .map(entry -> new Member(
                        entry.getName(), () -> new ReplayedSource(() -> new Unpacking(zip, entry), entry.getSize())))
                .toList();
    }

    private static final class Unpacking extends ChunkedStream {
        private final ZipFile zip;
        private final ZipArchiveEntry entry;
        private final CRC32 checksum = new CRC32();
        private final byte[] chunk = new byte[1 << 16];
        private @Nullable InputStream in;

        Unpacking(ZipFile zip, ZipArchiveEntry entry) {
            this.zip = zip;
            this.entry = entry;
        }

        @Override
        protected @Nullable ByteBuffer nextChunk() throws IOException {
            try {
                in = in != null ? in : zip.getInputStream(entry);
                int count = in.read(chunk);
                if (count < 0 && checksum.getValue() != entry.getCrc()) {
                    throw new IOException("it does not match its checksum");
                }
                checksum.update(chunk, 0, Math.max(count, 0));
                return count < 0 ? null : ByteBuffer.wrap(chunk, 0, count);
            } catch (IOException | RuntimeException e) {
                throw new BadRecordingException(
                        Text.quoted(entry.getName()) + " in it cannot be unpacked (" + Text.rootMessage(e)
                                + "), so any samples read so far may be wrong; copy it again, or unpack it with unzip",
                        e);
            }
        }

        @Override
        public void close() throws IOException {
            if (in != null) {
                in.close();
            }
        }
    }
}
