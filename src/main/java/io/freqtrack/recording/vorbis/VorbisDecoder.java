package io.freqtrack.recording.vorbis;

import java.io.EOFException;
import java.io.IOException;

/**
 * Decodes the packets of Vorbis I. It is our own because JOrbis is under the LGPL, and J-Ogg silences every block whose
 * floor is one straight line, as that of a receiver's noise often is. The tests hold it against the reference decoder.
 *
 * <p>A header that is malformed gives an IOException, or a RuntimeException from an index that is out of range.
 */
public final class VorbisDecoder {
    /** A header's type, and the word "vorbis". */
    private static final int SIGNATURE_BYTES = 7;

    private final int channels;
    private final long sampleRateHz;
    private final InverseMdct shortBlock;
    private final InverseMdct longBlock;
    private final boolean[] modeIsLong;
    private final Mapping[] mappingOfMode;
    /** The block before, by channel. */
    private double[][] previous = {};

    /** Takes the first and the third header; the second holds only comments. */
    public VorbisDecoder(byte[] identification, byte[] setup) throws IOException {
        PacketBits in = new PacketBits(identification, SIGNATURE_BYTES + Integer.BYTES);
        channels = in.read(8);
        sampleRateHz = Integer.toUnsignedLong(in.read(32));
        in = new PacketBits(identification, SIGNATURE_BYTES + 21);
        int shortBits = in.read(4);
        int longBits = in.read(4);
        require(channels > 0 && shortBits >= 6 && shortBits <= longBits && longBits <= 13, "block lengths");
        shortBlock = new InverseMdct(1 << (shortBits - 1));
        longBlock = new InverseMdct(1 << (longBits - 1));

        in = new PacketBits(setup, SIGNATURE_BYTES);
        Mapping[] mappings = mappings(in, channels);
        modeIsLong = new boolean[in.read(6) + 1];
        mappingOfMode = new Mapping[modeIsLong.length];
        for (int mode = 0; mode < modeIsLong.length; mode++) {
            modeIsLong[mode] = in.flag();
            require(in.read(32) == 0, "window");
            mappingOfMode[mode] = mappings[in.read(8)];
        }
    }

    public int channels() {
        return channels;
    }

    public long sampleRateHz() {
        return sampleRateHz;
    }

    /** The samples from the middle of the block before to the middle of this one, by channel; none for the first. */
    public double[][] decode(byte[] packet) {
        PacketBits in = new PacketBits(packet, 0);
        double[][] blocks = new double[channels][];
        try {
            if (in.flag()) {
                return new double[channels][0];
            }
            int mode = in.read(PacketBits.width(modeIsLong.length - 1));
            InverseMdct own = modeIsLong[mode] ? longBlock : shortBlock;
            InverseMdct left = modeIsLong[mode] && in.flag() ? longBlock : shortBlock;
            InverseMdct right = modeIsLong[mode] && in.flag() ? longBlock : shortBlock;
            double[][] spectra = mappingOfMode[mode].decode(in, own.bins());
            for (int channel = 0; channel < channels; channel++) {
                blocks[channel] = own.transform(spectra[channel], left, right);
            }
        } catch (EOFException empty) {
            return new double[channels][0];
        }
        double[][] samples = new double[channels][0];
        for (int channel = 0; channel < previous.length; channel++) {
            samples[channel] = overlap(previous[channel], blocks[channel]);
        }
        previous = blocks;
        return samples;
    }

    /** Three quarters into one block is one quarter into the next. */
    private static double[] overlap(double[] before, double[] after) {
        double[] samples = new double[before.length / 4 + after.length / 4];
        for (int n = 0; n < samples.length; n++) {
            int inBefore = before.length / 2 + n;
            int inAfter = after.length / 2 - samples.length + n;
            samples[n] = (inBefore < before.length ? before[inBefore] : 0) + (inAfter >= 0 ? after[inAfter] : 0);
        }
        return samples;
    }

    private static Mapping[] mappings(PacketBits in, int channels) throws IOException {
        Codebook[] books = new Codebook[in.read(8) + 1];
        for (int i = 0; i < books.length; i++) {
            books[i] = new Codebook(in);
        }
        for (int transforms = in.read(6) + 1; transforms > 0; transforms--) {
            require(in.read(16) == 0, "transform");
        }
        Floor[] floors = new Floor[in.read(6) + 1];
        for (int i = 0; i < floors.length; i++) {
            require(in.read(16) == 1, "floor");
            floors[i] = new Floor(in, books);
        }
        Residue[] residues = new Residue[in.read(6) + 1];
        for (int i = 0; i < residues.length; i++) {
            int type = in.read(16);
            require(type <= 2, "residue");
            residues[i] = new Residue(type, in, books);
        }
        Mapping[] mappings = new Mapping[in.read(6) + 1];
        for (int i = 0; i < mappings.length; i++) {
            require(in.read(16) == 0, "mapping");
            mappings[i] = new Mapping(in, channels, floors, residues);
        }
        return mappings;
    }

    private static void require(boolean known, String what) throws IOException {
        if (!known) {
            throw new IOException("an unknown kind of " + what);
        }
    }
}
