package io.freqtrack.cli.estimate;

import io.freqtrack.channel.data.Track;
import io.freqtrack.cli.format.CsvWriter;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** {@link TrackRows} as CSV, on several cores: a row's digits take twenty times as long as its estimate. */
final class CsvTrackRows implements Rows {
    private static final int ROWS_A_BATCH = 8192;

    /** More would outrun the one thread that estimates and writes. */
    private static final int MOST_WORKERS = 6;

    private static final class Text extends ByteArrayOutputStream {
        void moveTo(PrintStream out) {
            out.write(buf, 0, count);
            reset();
        }
    }

    /** Some tracks and then their text, with what turns the one into the other. It is used again and again. */
    private final class Batch {
        final List<Track> tracks = new ArrayList<>();
        final Text text = new Text();
        final TrackRows rows =
                new TrackRows(new CsvWriter(new PrintStream(text, false, StandardCharsets.UTF_8)), named, sampleRateHz);

        Batch format() {
            tracks.forEach(rows::track);
            rows.flush();
            tracks.clear();
            return this;
        }
    }

    private final PrintStream out;
    private final boolean named;
    private final double sampleRateHz;
    private final int workerCount = Math.min(MOST_WORKERS, Workers.CORES);
    private final Workers workers = new Workers("csv", workerCount);
    private final Deque<CompletableFuture<Batch>> formatting = new ArrayDeque<>();
    private final Deque<Batch> spare = new ArrayDeque<>();
    private Batch filling;
    private int rowsFilled;

    /** The header has been written. */
    CsvTrackRows(PrintStream out, boolean named, double sampleRateHz) {
        this.out = out;
        this.named = named;
        this.sampleRateHz = sampleRateHz;
        filling = new Batch();
    }

    @Override
    public void track(Track track) {
        filling.tracks.add(track.copy());
        rowsFilled += track.count();
        if (rowsFilled >= ROWS_A_BATCH) {
            formatting.add(workers.start(filling::format));
            writeUntil(2 * workerCount);
            filling = spare.isEmpty() ? new Batch() : spare.remove();
            rowsFilled = 0;
        }
    }

    @Override
    public void flush() {
        filling.format();
        writeUntil(0);
        filling.text.moveTo(out);
        rowsFilled = 0;
        out.flush();
    }

    @Override
    public void close() {
        try (workers) {
            flush();
        }
    }

    private void writeUntil(int batchesLeft) {
        while (formatting.size() > batchesLeft) {
            Batch batch = Workers.resultOf(formatting.remove());
            batch.text.moveTo(out);
            spare.add(batch);
        }
    }
}
