package io.freqtrack.recording.codec;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The packets of an Ogg file's first stream, up to the first page that is not whole (RFC 3533).
 *
 * <pre>
 * 0 "OggS" | 5 flags | 6 u64 granule position | 14 u32 stream | 18 u32 page | 22 u32 CRC | 26 u8 segments | their sizes
 * </pre>
 */
final class OggPackets {
    /** Why there are no more packets. */
    enum Ending {
        WHOLE,
        CUT_SHORT,
        DAMAGED,
        /** Another stream follows. */
        CHAINED
    }

    private static final int HEADER_BYTES = 27;
    private static final int MAGIC = 0x5367_674F;
    private static final int LAST_PAGE = 4;
    private static final int FULL_SEGMENT = 255;
    /** Only a comment with a picture comes near it, and comments are not read. */
    private static final int MAX_PACKET_BYTES = 1 << 20;

    private final InputStream in;
    private final Deque<byte[]> packets = new ArrayDeque<>();
    private final ByteArrayOutputStream packet = new ByteArrayOutputStream();
    private @Nullable Integer stream;
    private int nextPage;
    private long finalGranule = -1;
    private @Nullable Ending ending;

    OggPackets(InputStream in) {
        this.in = in;
    }

    /** Null after the last. */
    byte @Nullable [] next() throws IOException {
        while (packets.isEmpty() && ending == null) {
            ending = readPage();
        }
        return packets.poll();
    }

    /** Null while pages are left. */
    @Nullable
    Ending ending() {
        return ending;
    }

    /** How many samples the stream has, once its last page has been read; else -1. */
    long finalGranule() {
        return finalGranule;
    }

    private @Nullable Ending readPage() throws IOException {
        byte[] head = in.readNBytes(HEADER_BYTES);
        if (head.length < HEADER_BYTES) {
            return Ending.CUT_SHORT;
        }
        ByteBuffer header = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        if (header.getInt(0) != MAGIC) {
            return Ending.DAMAGED;
        }
        byte[] sizes = in.readNBytes(Byte.toUnsignedInt(head[26]));
        int bodyBytes = 0;
        for (byte size : sizes) {
            bodyBytes += Byte.toUnsignedInt(size);
        }
        byte[] body = in.readNBytes(bodyBytes);
        if (sizes.length < Byte.toUnsignedInt(head[26]) || body.length < bodyBytes) {
            return Ending.CUT_SHORT;
        }
        int stated = header.getInt(22);
        header.putInt(22, 0);
        int checksum = 0;
        for (byte[] part : new byte[][] {head, sizes, body}) {
            checksum = Crc.OGG_PAGE.update(checksum, part, 0, part.length);
        }
        if (stream == null) {
            stream = header.getInt(14);
            nextPage = header.getInt(18);
        }
        if (checksum != stated) {
            return Ending.DAMAGED;
        }
        if (header.getInt(14) != stream) {
            return null;
        }
        if (header.getInt(18) != nextPage++) {
            return Ending.DAMAGED;
        }
        split(sizes, body);
        if ((head[5] & LAST_PAGE) == 0) {
            return null;
        }
        finalGranule = header.getLong(6);
        return in.read() == 'O' ? Ending.CHAINED : Ending.WHOLE;
    }

    private void split(byte[] sizes, byte[] body) {
        int at = 0;
        for (byte each : sizes) {
            int size = Byte.toUnsignedInt(each);
            packet.write(body, at, packet.size() < MAX_PACKET_BYTES ? size : 0);
            at += size;
            if (size < FULL_SEGMENT) {
                packets.add(packet.toByteArray());
                packet.reset();
            }
        }
    }
}
