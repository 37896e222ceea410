package io.freqtrack.recording.source;

import io.freqtrack.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The ways in which a whole file is compressed. Its first bytes tell which. */
public enum Compression {
    GZIP(List.of("gz", "gzip"), "\u001f\u008b\b"),
    XZ(List.of("xz"), "\u00fd7zXZ\0"),
    /** The second is a frame to skip, with which pzstd begins. */
    ZSTD(List.of("zst", "zstd"), "(\u00b5/\u00fd", "P*M\u0018"),
    BZIP2(List.of("bz2"), "BZh");

    /** What a decoder has made of a read is lost when the file ends in it. */
    private static final int CHUNK_BYTES = 4096;

    private static final int BUFFER_BYTES = 1 << 16;
    /** Enough for the largest of xz's presets, 64 MiB, and little enough that a wrong header exhausts no heap. */
    private static final int XZ_MEMORY_KIB = 256 << 10;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> extensions;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> magics;

    Compression(List<String> extensions, String... magics) {
        this.extensions = extensions;
        this.magics = List.of(magics);
    }

    /** Null for a source that is not compressed. */
    public static @Nullable Compression of(Source source) throws IOException {
        for (Compression compression : values()) {
            for (String magic : compression.magics) {
                if (source.has(0, magic) && compression.isBorneOut(source)) {
                    return compression;
                }
            }
        }
        return null;
    }

    /** A file's name without the extension that a compressor added, if any. */
    public static String plainName(String name) {
        int dot = name.lastIndexOf('.');
        String extension = name.substring(dot + 1).toLowerCase(Locale.ROOT);
        for (Compression compression : values()) {
            if (dot > 0 && compression.extensions.contains(extension)) {
                return name.substring(0, dot);
            }
        }
        return name;
    }

    /** A file that is cut short ends early, with a note. One that is damaged is refused where that shows. */
    public Source decompress(Source source, Consumer<String> notes) throws IOException {
        return source.decoded(packed -> new Unpacking(packed, notes));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Three bytes could be samples. */
    private boolean isBorneOut(Source source) throws IOException {
        return switch (this) {
            case GZIP -> source.peek(3, 1).hasRemaining() && (source.peek(3, 1).get() & 0xE0) == 0;
            case BZIP2 -> source.has(4, "1AY&SY") || source.has(4, "\u0017rE8P\u0090");
            case XZ, ZSTD -> true;
        };
    }

    /** It holds the decoders, so that their libraries load only for a compressed file. */
    private final class Unpacking extends ChunkedStream {
        private final SourceStream packed;
        private final Consumer<String> notes;
        private final byte[] chunk = new byte[CHUNK_BYTES];
        private @Nullable InputStream decoder;
        private long unpackedBytes;

        Unpacking(SourceStream packed, Consumer<String> notes) {
            this.packed = packed;
            this.notes = notes;
        }

        @Override
        protected @Nullable ByteBuffer nextChunk() throws IOException {
            try {
                decoder = decoder != null ? decoder : decoder(new BufferedInputStream(packed, BUFFER_BYTES));
                int count = decoder.read(chunk);
                unpackedBytes += Math.max(count, 0);
                return count < 0 ? null : ByteBuffer.wrap(chunk, 0, count);
            } catch (BadRecordingException e) {
                throw e;
            } catch (IOException | RuntimeException e) {
                if (packed.ended() && unpackedBytes > 0) {
                    notes.accept("its " + Compression.this + " data is cut short; reading the " + unpackedBytes
                            + " bytes that it holds");
                    return null;
                }
                throw new BadRecordingException(
                        "its " + Compression.this + " data "
                                + (packed.ended()
                                        ? "is cut short before its first whole block"
                                        : "cannot be unpacked (" + Text.rootMessage(e)
                                                + "), so any samples read so far may be wrong")
                                + "; copy it again, or unpack it with " + Compression.this + " -d",
                        e);
            }
        }

        /** All take several members in a row, as parallel compressors write them. */
        private InputStream decoder(InputStream packed) throws IOException {
            return switch (Compression.this) {
                case GZIP ->
                    GzipCompressorInputStream.builder()
                            .setInputStream(packed)
                            .setDecompressConcatenated(true)
                            .get();
                case XZ ->
                    XZCompressorInputStream.builder()
                            .setInputStream(packed)
                            .setDecompressConcatenated(true)
                            .setMemoryLimitKiB(XZ_MEMORY_KIB)
                            .get();
                case ZSTD -> new ZstdCompressorInputStream(packed);
                case BZIP2 -> new BZip2CompressorInputStream(packed, true);
            };
        }

        @Override
        public void close() throws IOException {
            if (decoder != null) {
                decoder.close();
            }
        }
    }
}
