package io.freqtrack.recording.vorbis;

import java.io.EOFException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A spectrum's envelope, as straight lines in dB between points: floor type 1 (section 7 of the specification). */
final class Floor {
    private static final int[] RANGES = {256, 128, 86, 64};
    /** 256 steps over 140 dB. */
    private static final double[] GAINS = IntStream.range(0, 256)
            .mapToDouble(level -> StrictMath.pow(10, 7.0 * (level - 255) / 256))
            .toArray();
    /** The height of a point that lies on the line between its neighbours. */
    private static final int UNUSED = Integer.MIN_VALUE;

    /** How a run of points is coded: the master's entry picks a book for each. */
    private record Partition(
            int points, int choiceBits, @Nullable Codebook master, List<@Nullable Codebook> books) {}

    private final Partition[] partitions;
    private final int multiplier;
    /** In the order in which they are coded, each between two that came before. */
    private final int[] xs;

    private final int[] lowNeighbours;
    private final int[] highNeighbours;
    private final int[] leftToRight;

    Floor(PacketBits in, Codebook[] books) throws EOFException {
        int[] classes = new int[in.read(5)];
        for (int i = 0; i < classes.length; i++) {
            classes[i] = in.read(4);
        }
        Partition[] kinds = new Partition[Arrays.stream(classes).max().orElse(-1) + 1];
        for (int i = 0; i < kinds.length; i++) {
            kinds[i] = partition(in, books);
        }
        partitions = Arrays.stream(classes).mapToObj(i -> kinds[i]).toArray(Partition[]::new);
        multiplier = in.read(2) + 1;
        int bits = in.read(4);
        xs = new int[2 + Arrays.stream(partitions).mapToInt(Partition::points).sum()];
        xs[1] = 1 << bits;
        lowNeighbours = new int[xs.length];
        highNeighbours = new int[xs.length];
        for (int i = 2; i < xs.length; i++) {
            xs[i] = in.read(bits);
            highNeighbours[i] = 1;
            for (int j = 2; j < i; j++) {
                lowNeighbours[i] = xs[j] < xs[i] && xs[j] > xs[lowNeighbours[i]] ? j : lowNeighbours[i];
                highNeighbours[i] = xs[j] > xs[i] && xs[j] < xs[highNeighbours[i]] ? j : highNeighbours[i];
            }
        }
        leftToRight = IntStream.range(0, xs.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> xs[i]))
                .mapToInt(i -> i)
                .toArray();
    }

    /** The points' heights; null where the channel is silent in this block. */
    int @Nullable [] decode(PacketBits in) {
        try {
            return in.flag() ? heights(corrections(in)) : null;
        } catch (EOFException endOfPacket) {
            return null;
        }
    }

    /** Multiplies a spectrum by the envelope. */
    void apply(int[] heights, double[] spectrum) {
        int x = 0;
        int y = heights[0] * multiplier;
        for (int i : leftToRight) {
            if (heights[i] != UNUSED && xs[i] > x) {
                scale(spectrum, x, y, xs[i], heights[i] * multiplier);
                x = xs[i];
                y = heights[i] * multiplier;
            }
        }
        scale(spectrum, x, y, spectrum.length, y);
    }

    private static Partition partition(PacketBits in, Codebook[] books) throws EOFException {
        int points = in.read(3) + 1;
        int choiceBits = in.read(2);
        Codebook master = choiceBits == 0 ? null : books[in.read(8)];
        List<@Nullable Codebook> choices = new ArrayList<>();
        for (int i = 0; i < 1 << choiceBits; i++) {
            int book = in.read(8);
            choices.add(book == 0 ? null : books[book - 1]);
        }
        return new Partition(points, choiceBits, master, choices);
    }

    /** The two ends' heights, and how far each other point is from the line between its neighbours. */
    private int[] corrections(PacketBits in) throws EOFException {
        int[] values = new int[xs.length];
        int at = 0;
        while (at < 2) {
            values[at++] = in.read(PacketBits.width(RANGES[multiplier - 1] - 1));
        }
        for (Partition partition : partitions) {
            int choices = partition.master == null ? 0 : partition.master.entry(in);
            for (int i = 0; i < partition.points; i++, choices >>>= partition.choiceBits) {
                Codebook book = partition.books.get(choices & (partition.books.size() - 1));
                values[at++] = book == null ? 0 : book.entry(in);
            }
        }
        return values;
    }

    private int[] heights(int[] corrections) {
        int[] ys = corrections.clone();
        int[] used = corrections.clone();
        for (int i = 2; i < xs.length; i++) {
            int low = lowNeighbours[i];
            int high = highNeighbours[i];
            int predicted = lineAt(xs[i], xs[low], ys[low], xs[high], ys[high]);
            int value = corrections[i];
            int above = RANGES[multiplier - 1] - predicted;
            // Odd values go down and even ones up, until one side has no more room.
            if (value == 0 || value < 2 * Math.min(above, predicted)) {
                ys[i] = predicted + (value % 2 == 1 ? -(value + 1) / 2 : value / 2);
            } else {
                ys[i] = above > predicted ? value : predicted + above - 1 - value;
            }
            used[i] = value == 0 ? UNUSED : ys[i];
            if (value != 0) {
                used[low] = ys[low];
                used[high] = ys[high];
            }
        }
        return used;
    }

    private static void scale(double[] spectrum, int x0, int y0, int x1, int y1) {
        for (int x = x0; x < Math.min(x1, spectrum.length); x++) {
            spectrum[x] *= GAINS[Math.max(0, Math.min(GAINS.length - 1, lineAt(x, x0, y0, x1, y1)))];
        }
    }

    /** Rounded towards the first point, as the specification's integer lines are. */
    private static int lineAt(int x, int x0, int y0, int x1, int y1) {
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0);
    }
}
