package io.freqtrack.watch.history;

import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.watch.view.Views;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One channel's newest spectra, in order of time, and the waterfall that they make. */
public final class SpectrumHistory {
    /** The byte that a waterfall gives its strongest level. 0 stands for none. */
    private static final int TOP_CODE = 255;

    @SuppressWarnings("ArrayRecordComponent") // Columns are never compared.
    private record Column(TimeRange time, float[] cellsDb) {}

    private ArrayDeque<HeldSpectrum> spectra = new ArrayDeque<>(0);
    private int capacityBytes;
    private int bytes;
    private double centerHz;
    private boolean droppedOldest;

    public void limitTo(int newCapacityBytes) {
        capacityBytes = newCapacityBytes;
        if (bytes > capacityBytes) {
            dropOldest();
            spectra = new ArrayDeque<>(spectra); // A deque never gives back its array.
        }
    }

    /** A spectrum replaces a repeated record of itself, and any that a clock's step back left after it. */
    public void add(Spectrum spectrum) {
        HeldSpectrum held = new HeldSpectrum(spectrum);
        while (!spectra.isEmpty() && spectra.getLast().time.fromNanos() >= held.time.fromNanos()) {
            bytes -= spectra.removeLast().bytes();
        }
        spectra.add(held);
        bytes += held.bytes();
        centerHz = spectrum.centerFrequencyHz();
        dropOldest();
    }

    private void dropOldest() {
        while (bytes > capacityBytes) {
            bytes -= spectra.removeFirst().bytes();
            droppedOldest = true;
        }
    }

    public double centerHz() {
        return centerHz;
    }

    public @Nullable TimeRange range() {
        return spectra.isEmpty() ? null : spectra.getFirst().time.union(spectra.getLast().time);
    }

    /** How long the newest spectrum is; 0 where there is none. */
    public double spanSeconds() {
        return spectra.isEmpty() ? 0 : spectra.getLast().time.seconds();
    }

    /**
     * The waterfall of a range of time, or null where no spectrum is held. Each cell has the highest level that it
     * covers, so that neither a narrow carrier nor a short burst is lost.
     *
     * @param zoom the frequencies to show; null for all
     */
    public Views.@Nullable Waterfall view(TimeRange range, @Nullable FrequencyRange zoom, int width, int height) {
        if (spectra.isEmpty()) {
            return null;
        }
        List<HeldSpectrum> inside =
                spectra.stream().filter(held -> held.time.reaches(range)).toList();
        FrequencyRange band = zoom != null
                ? zoom
                : inside.stream()
                        .map(held -> held.band)
                        .reduce(FrequencyRange::union)
                        .orElse(spectra.getLast().band);
        List<Column> columns = columns(inside, range, band, width, height);
        float topDb = Float.NEGATIVE_INFINITY;
        for (Column column : columns) {
            for (float cellDb : column.cellsDb()) {
                topDb = Math.max(topDb, cellDb);
            }
        }
        float zeroDb = Float.isFinite(topDb) ? topDb - TOP_CODE * HeldSpectrum.STEP_DB : 0;
        return new Views.Waterfall(
                band.lowHz(),
                band.highHz(),
                zeroDb,
                HeldSpectrum.STEP_DB,
                columns.stream()
                        .map(column -> new Views.WaterfallColumn(
                                range.secondsTo(column.time().fromNanos()),
                                range.secondsTo(column.time().toNanos()),
                                codes(column.cellsDb(), zeroDb)))
                        .toList(),
                droppedOldest && range.fromNanos() < spectra.getFirst().time.fromNanos());
    }

    /** Spectra that begin in the same pixel share a column. */
    private static List<Column> columns(
            List<HeldSpectrum> inside, TimeRange range, FrequencyRange band, int width, int height) {
        List<Column> columns = new ArrayList<>();
        double lastPixel = Double.NaN;
        for (HeldSpectrum held : inside) {
            double pixel = Math.floor(range.secondsTo(held.time.fromNanos()) / range.seconds() * width);
            Column column;
            if (pixel == lastPixel) {
                Column shared = columns.remove(columns.size() - 1);
                column = new Column(shared.time().union(held.time), shared.cellsDb());
            } else {
                column = new Column(held.time, new float[height]);
                Arrays.fill(column.cellsDb(), Float.NEGATIVE_INFINITY);
            }
            held.raise(column.cellsDb(), band);
            columns.add(column);
            lastPixel = pixel;
        }
        return columns;
    }

    private static byte[] codes(float[] cellsDb, float zeroDb) {
        byte[] codes = new byte[cellsDb.length];
        for (int i = 0; i < codes.length; i++) {
            if (Float.isFinite(cellsDb[i])) {
                codes[i] = (byte) Math.max(1, Math.round((cellsDb[i] - zeroDb) / HeldSpectrum.STEP_DB));
            }
        }
        return codes;
    }
}
