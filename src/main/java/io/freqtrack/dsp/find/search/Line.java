package io.freqtrack.dsp.find.search;

/**
 * A straight line in a spectrogram.
 *
 * @param bin where it is in the newest frame
 * @param drift in bins per frame
 */
public record Line(double bin, double drift) {
    double binBefore(int frames) {
        return bin - drift * frames;
    }

    Line shifted(double bins) {
        return new Line(bin + bins, drift);
    }

    /** The line on the other side of a carrier, where the other one of a pair of sidebands would be. */
    Line mirroredIn(Line carrier) {
        return new Line(2 * carrier.bin - bin, 2 * carrier.drift - drift);
    }
}
