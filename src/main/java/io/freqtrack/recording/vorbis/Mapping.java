package io.freqtrack.recording.vorbis;

import java.io.EOFException;
import java.util.ArrayList;
import java.util.List;

/** Which floor and residue each channel uses, and which channels are coded as a pair (sections 4.2.4 and 4.3). */
final class Mapping {
    private final int[] magnitudeChannels;
    private final int[] angleChannels;
    private final int[] groupOfChannel;
    private final Floor[] floorOfGroup;
    private final Residue[] residueOfGroup;

    Mapping(PacketBits in, int channels, Floor[] floors, Residue[] residues) throws EOFException {
        int groups = in.flag() ? in.read(4) + 1 : 1;
        magnitudeChannels = new int[in.flag() ? in.read(8) + 1 : 0];
        angleChannels = new int[magnitudeChannels.length];
        for (int pair = 0; pair < magnitudeChannels.length; pair++) {
            magnitudeChannels[pair] = in.read(PacketBits.width(channels - 1));
            angleChannels[pair] = in.read(PacketBits.width(channels - 1));
        }
        in.read(2);
        groupOfChannel = new int[channels];
        for (int channel = 0; groups > 1 && channel < channels; channel++) {
            groupOfChannel[channel] = in.read(4);
        }
        floorOfGroup = new Floor[groups];
        residueOfGroup = new Residue[groups];
        for (int group = 0; group < groups; group++) {
            in.read(8);
            floorOfGroup[group] = floors[in.read(8)];
            residueOfGroup[group] = residues[in.read(8)];
        }
    }

    /** One block's spectra, by channel. */
    double[][] decode(PacketBits in, int bins) {
        int channels = groupOfChannel.length;
        int[][] heights = new int[channels][];
        boolean[] coded = new boolean[channels];
        for (int channel = 0; channel < channels; channel++) {
            int[] own = floorOfGroup[groupOfChannel[channel]].decode(in);
            heights[channel] = own == null ? new int[0] : own;
            coded[channel] = own != null;
        }
        for (int pair = 0; pair < magnitudeChannels.length; pair++) {
            coded[magnitudeChannels[pair]] |= coded[angleChannels[pair]];
            coded[angleChannels[pair]] = coded[magnitudeChannels[pair]];
        }
        double[][] spectra = residues(in, coded, bins);
        for (int pair = magnitudeChannels.length - 1; pair >= 0; pair--) {
            uncouple(spectra[magnitudeChannels[pair]], spectra[angleChannels[pair]]);
        }
        for (int channel = 0; channel < channels; channel++) {
            if (heights[channel].length == 0) {
                spectra[channel] = new double[bins];
            } else {
                floorOfGroup[groupOfChannel[channel]].apply(heights[channel], spectra[channel]);
            }
        }
        return spectra;
    }

    private double[][] residues(PacketBits in, boolean[] coded, int bins) {
        double[][] spectra = new double[coded.length][bins];
        for (int group = 0; group < residueOfGroup.length; group++) {
            List<double[]> members = new ArrayList<>();
            List<double[]> codedMembers = new ArrayList<>();
            for (int channel = 0; channel < coded.length; channel++) {
                if (groupOfChannel[channel] == group) {
                    members.add(spectra[channel]);
                    if (coded[channel]) {
                        codedMembers.add(spectra[channel]);
                    }
                }
            }
            residueOfGroup[group].decode(in, members, codedMembers);
        }
        return spectra;
    }

    /** A pair is coded as the larger of its two values, and their difference. */
    private static void uncouple(double[] magnitudes, double[] angles) {
        for (int i = 0; i < magnitudes.length; i++) {
            double larger = magnitudes[i];
            double smaller = larger > 0 ? larger - Math.abs(angles[i]) : larger + Math.abs(angles[i]);
            magnitudes[i] = angles[i] > 0 ? larger : smaller;
            angles[i] = angles[i] > 0 ? smaller : larger;
        }
    }
}
