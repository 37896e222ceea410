package io.freqtrack.recording.wav;

import io.freqtrack.recording.source.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Walks the chunks of a RIFF, RIFX or RF64 file, and mends the size of a data chunk where it is wrong. */
final class WavChunks {
    static final String DATA = "data";

    private static final Set<String> MAGICS = Set.of("RIFF", "RIFX", "RF64", "BW64");
    /** These count as chunks even where the file ends inside them. */
    private static final Set<String> KNOWN_IDS = Set.of(DATA, "kiwi", "LIST", "id3 ", "auxi");

    /** What taggers append to any audio file, outside its chunks. */
    private static final Set<String> TAGS = Set.of("ID3\2", "ID3\3", "ID3\4", "APETAGEX", "LYRICSBEGIN");

    private static final int ID3V1_BYTES = 128;
    private static final int FIRST_CHUNK = 12;
    private static final int HEADER_BYTES = 8;
    private static final long UNKNOWN_SIZE = 0xFFFF_FFFFL;
    /** Programs that write to a pipe cannot know the size, and put 0 or a number near 2 or 4 GiB. */
    private static final long LEAST_PLACEHOLDER_SIZE = 0x7F00_0000L;

    /**
     * @param offset where its body begins
     * @param length how many bytes of it are there
     * @param statedLength how many the file says
     */
    record Chunk(String id, long offset, long length, long statedLength) {}

    private final Source source;
    private final ByteOrder order;
    private long position = FIRST_CHUNK;
    private long rf64DataSize = UNKNOWN_SIZE;
    private long unreadBytes;

    WavChunks(Source source) throws IOException {
        this.source = source;
        order = id(source.peek(0, 4)).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    static boolean isWav(Source source) throws IOException {
        return hasAny(source, 0, MAGICS) && source.has(8, "WAVE");
    }

    /** What lies after the last chunk and is no tag, once the walk has ended. */
    long unreadBytes() {
        return unreadBytes;
    }

    /** The start of a chunk's body, in the file's byte order. No size in the file decides how much is allocated. */
    ByteBuffer body(Chunk chunk, int maxBytes) throws IOException {
        return source.peek(chunk.offset, (int) Math.min(chunk.length, maxBytes)).order(order);
    }

    /** Null after the last. */
    @Nullable
    Chunk next() throws IOException {
        Chunk stated = chunkAt(position);
        if (stated == null) {
            return null;
        }
        if (stated.id.equals(DATA)) {
            return data(stated.offset, stated.length == UNKNOWN_SIZE || stated.length == 0, stated.length);
        }
        if (stated.id.equals("ds64")) {
            ByteBuffer sizes = body(stated, 16);
            rf64DataSize = sizes.limit() == 16 ? sizes.getLong(8) : UNKNOWN_SIZE;
        }
        long end = stated.offset + stated.length;
        position = stated.length % 2 == 1 && !isChunkAt(end + 1) && isChunkAt(end) ? end : end + stated.length % 2;
        return stated;
    }

    private Chunk data(long offset, boolean placeholder, long ownSize) throws IOException {
        long size = placeholder && rf64DataSize != UNKNOWN_SIZE ? rf64DataSize : ownSize;
        position = source.size();
        if (source.isPipe()) {
            long length = size > 0 && size < LEAST_PLACEHOLDER_SIZE ? size : Source.ENDLESS;
            return new Chunk(DATA, offset, length, length);
        }
        long rest = source.size() - offset;
        if (size >= 0 && size <= rest) {
            // The pad byte after an odd size is often forgotten.
            for (long end = offset + size + size % 2; end >= offset + size; end--) {
                if (isChunkAt(end)) {
                    position = end;
                    return new Chunk(DATA, offset, size, size);
                }
            }
            if (size > 0 && endsPlausibly(offset + size, size)) {
                return new Chunk(DATA, offset, size, size);
            }
        }
        return new Chunk(DATA, offset, rest, size);
    }

    /**
     * Whether the samples end where no chunk follows. A recorder that was interrupted, or whose size wrapped at 4 GiB,
     * also leaves two sizes that agree, but with more samples after them than they declare.
     */
    private boolean endsPlausibly(long end, long size) throws IOException {
        long after = source.size() - end;
        for (long tag = end; tag <= end + size % 2; tag++) {
            if (hasAny(source, tag, TAGS) || (source.size() - tag == ID3V1_BYTES && source.has(tag, "TAG"))) {
                return true;
            }
        }
        if (after < HEADER_BYTES) {
            return true;
        }
        long riffEnd = HEADER_BYTES
                + Integer.toUnsignedLong(source.peek(4, 4).order(order).getInt());
        boolean sizesAgree = size == rf64DataSize || riffEnd == end || riffEnd == end + size % 2;
        unreadBytes = sizesAgree && after < size ? after : 0;
        return unreadBytes > 0;
    }

    private static boolean hasAny(Source source, long at, Set<String> magics) throws IOException {
        for (String magic : magics) {
            if (source.has(at, magic)) {
                return true;
            }
        }
        return false;
    }

    private boolean isChunkAt(long at) throws IOException {
        Chunk chunk = chunkAt(at);
        return chunk != null && (chunk.length <= source.size() - chunk.offset || KNOWN_IDS.contains(chunk.id));
    }

    private @Nullable Chunk chunkAt(long at) throws IOException {
        if (at >= source.size()) {
            return null;
        }
        ByteBuffer header = source.peek(at, HEADER_BYTES).order(order);
        if (header.limit() < HEADER_BYTES) {
            return null;
        }
        for (int i = 0; i < 4; i++) {
            if (header.get(i) < ' ' || header.get(i) > '~') {
                return null;
            }
        }
        long size = Integer.toUnsignedLong(header.getInt(4));
        return new Chunk(id(header), at + HEADER_BYTES, size, size);
    }

    private static String id(ByteBuffer bytes) {
        return StandardCharsets.ISO_8859_1
                .decode(bytes.slice(0, Math.min(4, bytes.limit())))
                .toString();
    }
}
