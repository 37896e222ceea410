package io.freqtrack.recording.vorbis;

import java.io.EOFException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is left of the spectra once the floor is divided out, coded in up to eight passes (section 8). */
final class Residue {
    private static final int PASSES = 8;
    private static final int SPREAD_VECTORS = 0;
    private static final int INTERLEAVED_CHANNELS = 2;

    private final int type;
    private final int begin;
    private final int end;
    private final int partitionLength;
    private final Codebook classBook;
    /** By class and pass. */
    private final @Nullable Codebook[][] books;

    Residue(int type, PacketBits in, Codebook[] allBooks) throws EOFException {
        this.type = type;
        begin = in.read(24);
        end = in.read(24);
        partitionLength = in.read(24) + 1;
        int[] passesOfClass = new int[in.read(6) + 1];
        classBook = allBooks[in.read(8)];
        for (int i = 0; i < passesOfClass.length; i++) {
            passesOfClass[i] = in.read(3) | (in.flag() ? in.read(5) << 3 : 0);
        }
        books = new Codebook[passesOfClass.length][PASSES];
        for (int i = 0; i < passesOfClass.length; i++) {
            for (int pass = 0; pass < PASSES; pass++) {
                if ((passesOfClass[i] >> pass & 1) == 1) {
                    books[i][pass] = allBooks[in.read(8)];
                }
            }
        }
    }

    /** Fills spectra of zeros. {@code coded} are those among them that are not silent. */
    void decode(PacketBits in, List<double[]> spectra, List<double[]> coded) {
        if (coded.isEmpty()) {
            return;
        }
        if (type != INTERLEAVED_CHANNELS) {
            addUntilEnd(in, coded);
            return;
        }
        int channels = spectra.size();
        double[] interleaved = new double[channels * spectra.get(0).length];
        addUntilEnd(in, List.of(interleaved));
        for (int i = 0; i < interleaved.length; i++) {
            spectra.get(i % channels)[i / channels] = interleaved[i];
        }
    }

    private void addUntilEnd(PacketBits in, List<double[]> vectors) {
        int partitions = Math.max(0, Math.min(end, vectors.get(0).length) - begin) / partitionLength;
        int[][] classes = new int[vectors.size()][partitions + classBook.dimensions()];
        try {
            for (int pass = 0; pass < PASSES; pass++) {
                for (int partition = 0; partition < partitions; partition++) {
                    if (pass == 0 && partition % classBook.dimensions() == 0) {
                        readClasses(in, classes, partition);
                    }
                    for (int i = 0; i < vectors.size(); i++) {
                        Codebook book = books[classes[i][partition]][pass];
                        if (book != null) {
                            addPartition(in, book, vectors.get(i), begin + partition * partitionLength);
                        }
                    }
                }
            }
        } catch (EOFException endOfPacket) {
            // An encoder may cut a packet short to keep its bit rate; what has been read stands.
        }
    }

    /** One entry's digits are the classes of several partitions. */
    private void readClasses(PacketBits in, int[][] classes, int firstPartition) throws EOFException {
        for (int[] ofVector : classes) {
            int digits = classBook.entry(in);
            for (int i = classBook.dimensions() - 1; i >= 0; i--, digits /= books.length) {
                ofVector[firstPartition + i] = digits % books.length;
            }
        }
    }

    private void addPartition(PacketBits in, Codebook book, double[] vector, int offset) throws EOFException {
        if (type == SPREAD_VECTORS) {
            int step = partitionLength / book.dimensions();
            for (int i = 0; i < step; i++) {
                book.addVector(in, vector, offset + i, step);
            }
        } else {
            for (int i = 0; i < partitionLength; i += book.dimensions()) {
                book.addVector(in, vector, offset + i, 1);
            }
        }
    }
}
