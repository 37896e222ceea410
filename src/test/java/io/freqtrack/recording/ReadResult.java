package io.freqtrack.recording;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.recording.layout.Overrides;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.assertj.core.api.AbstractThrowableAssert;

/**
 * All that a recording yields.
 *
 * @param blocks their bytes have been overwritten
 * @param values the unpacked samples: I and Q in turn, or real ones
 */
record ReadResult(List<Block> blocks, List<Double> values, String description, List<String> notes) {
    static final Overrides NO_FLAGS = new Overrides(null, null, null, null, null, null, false);

    static Overrides flags(String format, Double sampleRateHz) {
        return new Overrides(
                format == null ? null : SampleFormat.parse(format), sampleRateHz, null, null, null, null, false);
    }

    static Overrides choosing(Integer fileChannel, String recordingName) {
        return new Overrides(null, null, null, null, fileChannel, recordingName, false);
    }

    static ReadResult of(Path file) {
        return of(file, NO_FLAGS);
    }

    static ReadResult of(Path file, Overrides overrides) {
        List<String> notes = new ArrayList<>();
        return drain(Recording.open(file, overrides, notes::add), notes);
    }

    static ReadResult ofPipe(InputStream pipe, Overrides overrides) {
        List<String> notes = new ArrayList<>();
        return drain(Recording.open(pipe, "pipe", overrides, notes::add), notes);
    }

    static AbstractThrowableAssert<?, ?> assertRefused(Path file, Overrides overrides) {
        return assertThatThrownBy(() -> of(file, overrides))
                .isInstanceOf(UsageException.class)
                .hasMessageStartingWith(file + ": ");
    }

    Block first() {
        return blocks.get(0);
    }

    Instant start() {
        return Instant.EPOCH.plusNanos(first().timestampNanos());
    }

    long sampleCount() {
        return blocks.stream().mapToLong(Block::sampleCount).sum();
    }

    private static ReadResult drain(Recording recording, List<String> notes) {
        try (recording) {
            List<Block> blocks = new ArrayList<>();
            DoubleStream.Builder values = DoubleStream.builder();
            BlockReader reader = recording.blocks("test", 7, 4096, 1000, Instant.EPOCH);
            for (Block block = reader.next(); block != null; block = reader.next()) {
                blocks.add(block);
                double[] re = new double[block.sampleCount()];
                double[] im = new double[block.sampleCount()];
                block.format().unpack(block.bytes(), block.samplesOffset(), re.length, re, im);
                for (int i = 0; i < re.length; i++) {
                    values.add(re[i]);
                    if (!block.format().isReal()) {
                        values.add(im[i]);
                    }
                }
            }
            return new ReadResult(
                    blocks, values.build().boxed().toList(), String.join("\n", recording.describe("0")), notes);
        }
    }
}
