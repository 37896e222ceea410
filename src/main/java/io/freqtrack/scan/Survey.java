package io.freqtrack.scan;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Block;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.recording.BlockReader;
import io.freqtrack.recording.Recording;
import io.freqtrack.scan.choose.Rounding;
import io.freqtrack.scan.detect.Detector;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a scan sees of a stream, in bounded memory: all of a short recording, pieces from all over a long one, and the
 * start of one that cannot be gone through twice.
 *
 * @param excerpts in the order of time; at least one
 * @param isWhole whether they are all of the stream
 * @param goesOn whether the stream goes on after the last of them
 */
public record Survey(List<Excerpt> excerpts, boolean isWhole, boolean goesOn) {
    /** 64 MiB of complex samples. */
    public static final int MOST_SAMPLES = 1 << 23;

    /** What is looked at of a pipe or a live channel. */
    public static final int DEFAULT_SECONDS = 10;

    private static final int PIECE_SAMPLES = 1 << 20;
    private static final int EVEN_PIECES = 6;
    private static final int LOUD_PIECES = 2;
    /** A longer recording is searched for its loudest places in this many parts only. */
    private static final int MOST_PARTS = 1024;

    private static final int PART_SAMPLES = 1 << 18;
    private static final int BLOCK_BYTES = 1 << 16;

    /** Reads what is needed of a file, or so many seconds of a pipe. */
    public static Survey of(Recording recording, double pipeSeconds) {
        long count = recording.sampleCount();
        if (recording.isPipe()) {
            return ofStart(blocks(recording)::next, pipeSeconds);
        }
        if (count <= MOST_SAMPLES || !recording.canSeek()) {
            BlockReader blocks = blocks(recording);
            Block first = Objects.requireNonNull(blocks.next(), "a recording without samples is refused");
            return ofStart(
                    first, blocks::next, count == 0 ? MOST_SAMPLES : (int) Math.min(MOST_SAMPLES, count + count / 8));
        }
        List<Long> starts = starts(recording);
        BlockReader blocks = blocks(recording);
        List<Excerpt> excerpts = new ArrayList<>();
        for (long start : starts) {
            blocks.skipTo(start);
            Block first = blocks.next();
            if (first != null) {
                excerpts.add(
                        ofStart(first, blocks::next, PIECE_SAMPLES).excerpts().get(0));
            }
        }
        return new Survey(excerpts, false, false);
    }

    /**
     * The first seconds of a stream, or {@link #MOST_SAMPLES} if that is less.
     *
     * @param blocks gives at least one, and null after the last
     */
    public static Survey ofStart(Supplier<@Nullable Block> blocks, double seconds) {
        Block first = Objects.requireNonNull(blocks.get(), "a stream without samples is refused");
        return ofStart(first, blocks, samplesIn(seconds, first.sampleRateHz()));
    }

    /** The latest blocks of a channel, in order: the longest stretch of them that has no long gap. */
    public static Survey ofLive(List<Block> blocks, double seconds) {
        int limit = samplesIn(seconds, blocks.get(0).sampleRateHz());
        Excerpt longest = new Excerpt(blocks.get(0), limit);
        Excerpt latest = longest;
        for (Block block : blocks) {
            if (!latest.add(block) && latest.samples().count() < limit) {
                latest = new Excerpt(block, limit);
                latest.add(block);
            }
            longest = latest.samples().count() > longest.samples().count() ? latest : longest;
        }
        return new Survey(List.of(longest), false, true);
    }

    /** How many samples are taken for these seconds. A rate of 1 stands for an unknown one, where seconds mean nothing. */
    public static int samplesIn(double seconds, double rateHz) {
        return (int) Math.max(
                Detector.FEWEST_SAMPLES, Math.min(MOST_SAMPLES, rateHz == 1 ? PIECE_SAMPLES : seconds * rateHz));
    }

    private static Survey ofStart(Block first, Supplier<@Nullable Block> blocks, int limit) {
        Excerpt excerpt = new Excerpt(first, limit);
        Block block = first;
        while (block != null && excerpt.add(block)) {
            block = blocks.get();
        }
        return new Survey(List.of(excerpt), block == null, block != null);
    }

    private static BlockReader blocks(Recording recording) {
        return recording.blocks("scan", 0, BLOCK_BYTES, Double.MAX_VALUE, Instant.EPOCH);
    }

    /** Evenly spread, and at the loudest places between those, where a rare burst would be. */
    private static List<Long> starts(Recording recording) {
        long last = recording.sampleCount() - PIECE_SAMPLES;
        List<Long> starts = new ArrayList<>();
        for (int piece = 0; piece < EVEN_PIECES; piece++) {
            starts.add(last * piece / (EVEN_PIECES - 1));
        }
        int parts = (int) Math.min(MOST_PARTS, Math.ceil((double) recording.sampleCount() / PART_SAMPLES));
        double stride = (double) recording.sampleCount() / parts;
        BlockReader blocks = blocks(recording);
        double[] peaks = new double[parts];
        for (int part = 0; part < parts; part++) {
            long from = (long) (part * stride);
            blocks.skipTo(from);
            peaks[part] = peakPower(blocks, from + PART_SAMPLES);
        }
        for (int part : IntStream.range(0, parts)
                .boxed()
                .sorted(Comparator.comparingDouble(each -> -peaks[each]))
                .toList()) {
            long from = (long) (part * stride);
            long start = Math.max(0, Math.min(last, from - (PIECE_SAMPLES - PART_SAMPLES) / 2));
            boolean seen =
                    starts.stream().anyMatch(other -> from >= other && from + PART_SAMPLES <= other + PIECE_SAMPLES);
            if (!seen && starts.size() < EVEN_PIECES + LOUD_PIECES) {
                starts.add(start);
            }
        }
        starts.sort(null);
        return starts;
    }

    /** The highest mean power of a chunk. Every fourth is enough to meet any burst that can be followed. */
    private static double peakPower(BlockReader blocks, long end) {
        double[] re = Chunk.newArray();
        double[] im = Chunk.newArray();
        double peak = 0;
        for (Block block = blocks.next(); block != null; block = block.endSample() < end ? blocks.next() : null) {
            for (int done = 0; done + Chunk.SIZE <= block.sampleCount(); done += 4 * Chunk.SIZE) {
                block.format()
                        .unpack(
                                block.bytes(),
                                block.samplesOffset() + done * block.format().bytesPerSample(),
                                Chunk.SIZE,
                                re,
                                im);
                double sum = 0;
                for (int i = 0; i < Chunk.SIZE; i++) {
                    sum += re[i] * re[i] + im[i] * im[i];
                }
                peak = sum > peak && Double.isFinite(sum) ? sum : peak;
            }
        }
        return peak;
    }

    /** The index that times count from. */
    public long firstSample() {
        return excerpts.get(0).firstSample();
    }

    /** Says where it has seen only a part. */
    List<String> notes() {
        if (isWhole) {
            return List.of();
        }
        double rateHz = excerpts.get(0).rateHz();
        double seen = excerpts.stream()
                .mapToDouble(excerpt -> excerpt.samples().count())
                .sum();
        String seconds = Text.plain(Rounding.toDigits(seen / rateHz, 3)) + " s";
        if (goesOn) {
            return List.of("only " + seconds + " were looked at; a signal that comes later is not listed");
        }
        double all = (double) excerpts.get(excerpts.size() - 1).endSample() / rateHz;
        return List.of(
                "only " + seconds + " of " + Text.plain(Rounding.toDigits(all, 3)) + " s were looked at, in "
                        + excerpts.size()
                        + " pieces: evenly spread, and where it is loudest. A signal between them is not listed, and times are those of the pieces");
    }
}
