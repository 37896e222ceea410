package io.freqtrack.watch.history;

import io.freqtrack.channel.data.Spectrum;

/** A spectrum at one byte a level: in steps of half a decibel, down from its strongest. */
final class HeldSpectrum {
    static final float STEP_DB = 0.5f;

    private static final int OVERHEAD_BYTES = 128;
    private static final float MAX_DB = 1000;

    final TimeRange time;
    /** Each level covers half a step either side of its frequency. */
    final FrequencyRange band;

    private final float topDb;
    private final byte[] stepsDown;

    HeldSpectrum(Spectrum spectrum) {
        float[] levelsDb = spectrum.levelsDb();
        time = new TimeRange(TimeRange.plus(spectrum.startNanos(), 0), TimeRange.plus(spectrum.endNanos(), 0));
        double lowHz = spectrum.lowestHz() - spectrum.stepHz() / 2;
        band = new FrequencyRange(lowHz, lowHz + levelsDb.length * spectrum.stepHz());
        float highestDb = -MAX_DB;
        for (float levelDb : levelsDb) {
            highestDb = levelDb > highestDb ? Math.min(levelDb, MAX_DB) : highestDb;
        }
        topDb = highestDb;
        stepsDown = new byte[levelsDb.length];
        for (int i = 0; i < levelsDb.length; i++) {
            float steps = (topDb - levelsDb[i]) / STEP_DB;
            stepsDown[i] = (byte) (steps < 255 ? Math.max(0, Math.round(steps)) : 255);
        }
    }

    int bytes() {
        return OVERHEAD_BYTES + stepsDown.length;
    }

    /** Raises each of the cells that divide a range evenly to the highest level that it overlaps. */
    void raise(float[] cellsDb, FrequencyRange range) {
        double levelsPerHz = stepsDown.length / band.widthHz();
        double first = (range.lowHz() - band.lowHz()) * levelsPerHz;
        double levelsPerCell = range.widthHz() * levelsPerHz / cellsDb.length;
        for (int cell = 0; cell < cellsDb.length; cell++) {
            int from = (int) Math.max(0, first + cell * levelsPerCell);
            int to = (int) Math.min(stepsDown.length, Math.ceil(first + (cell + 1) * levelsPerCell));
            for (int i = from; i < to; i++) {
                cellsDb[cell] = Math.max(cellsDb[cell], topDb - STEP_DB * Byte.toUnsignedInt(stepsDown[i]));
            }
        }
    }
}
