package io.freqtrack.recording.codec;

/** The checksums of FLAC and Ogg, which begin at zero and take the highest bit first. The JDK has none of them. */
final class Crc {
    static final Crc FLAC_HEADER = new Crc(8, 0x07);
    static final Crc FLAC_FRAME = new Crc(16, 0x8005);
    static final Crc OGG_PAGE = new Crc(32, 0x04C1_1DB7);

    private final int unusedBits;
    /** The register lies at the top of an int, whatever its width. */
    private final int[] table = new int[256];

    private Crc(int bits, int polynomial) {
        unusedBits = Integer.SIZE - bits;
        for (int value = 0; value < table.length; value++) {
            int register = value << 24;
            for (int bit = 0; bit < 8; bit++) {
                register = register << 1 ^ (register < 0 ? polynomial << unusedBits : 0);
            }
            table[value] = register;
        }
    }

    int update(int checksum, byte[] bytes, int from, int to) {
        int register = checksum << unusedBits;
        for (int i = from; i < to; i++) {
            register = register << 8 ^ table[(register >>> 24 ^ bytes[i]) & 0xFF];
        }
        return register >>> unusedBits;
    }
}
