package io.freqtrack.recording.vorbis;

import java.io.EOFException;

/** Reads a Vorbis packet's bits, the lowest first. */
final class PacketBits {
    private final byte[] packet;
    private int position;

    PacketBits(byte[] packet, int firstByte) {
        this.packet = packet;
        position = firstByte * Byte.SIZE;
    }

    /** How many bits a number up to this one takes. */
    static int width(int largest) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
    }

    int bit() throws EOFException {
        if (position >>> 3 >= packet.length) {
            throw new EOFException();
        }
        return packet[position >>> 3] >> (position++ & 7) & 1;
    }

    boolean flag() throws EOFException {
        return bit() == 1;
    }

    /** Up to 32 bits. */
    int read(int bits) throws EOFException {
        int value = 0;
        for (int i = 0; i < bits; i++) {
            value |= bit() << i;
        }
        return value;
    }
}
