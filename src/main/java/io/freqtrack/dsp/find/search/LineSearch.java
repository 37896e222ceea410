package io.freqtrack.dsp.find.search;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.List;

/** Takes the Hann powers of a range of bins frame by frame, and tells of the lines in them, strong and faint. */
public final class LineSearch {
    /** The range is a whole number of such blocks, and should reach one further each way than lines are wanted. */
    public static final int BLOCK = NoiseFloor.BLOCK;
    /** After so many frames the search for faint lines has had its longest look. */
    public static final int LONGEST_FRAMES = DeepSearch.FRAMES;

    /** Two sidebands may differ by 2 dB, besides noise. */
    private static final double SIDEBAND_BALANCE = 1.6;
    /** From here on four frames tell a line's power well enough. */
    private static final double STRONG_SNR = 12;

    private final QuickSearch quick;
    private final DeepSearch deep;
    private int firstBin;
    private int framesSinceSearch;

    /**
     * @param mostDrift of a faint line, in bins per frame
     * @param driftStep 1, or more for a cheaper and coarser search of slopes
     */
    public LineSearch(int bins, double mostDrift, int driftStep) {
        quick = new QuickSearch(bins);
        deep = new DeepSearch(bins, mostDrift, driftStep);
    }

    /** Forgets all frames. Those to come begin at this bin. */
    public void reset(int newFirstBin) {
        firstBin = newFirstBin;
        framesSinceSearch = 0;
        quick.reset();
        deep.reset();
    }

    /** The array to write the next frame's powers to. */
    public float[] nextRow() {
        framesSinceSearch++;
        return quick.nextRow();
    }

    /** Takes a known carrier out of the newest frame, so that its neighbours show. */
    public void erase(Line carrier) {
        quick.erase(carrier.shifted(-firstBin));
    }

    /** Takes it out of earlier frames too. */
    public void erasePast(Line carrier) {
        deep.erase(atLastSearch(carrier));
    }

    /** The lines that show with the newest frame. One that lasts is told again and again. */
    public List<Detection> search() {
        if (!quick.isDue()) {
            return List.of();
        }
        framesSinceSearch = 0;
        List<Detection> found = new ArrayList<>(quick.search());
        for (float[] row : quick.rows) {
            deep.add(row, quick.floor);
        }
        found.addAll(deep.search(quick.floor));
        found.replaceAll(one -> new Detection(one.line().shifted(firstBin), one.power(), one.snr(), one.faint()));
        return found;
    }

    /** Whether a line has its like on the other side of a carrier, as sidebands and skirts have. */
    public boolean isMirrored(Line line, Line carrier) {
        if (deep.frames() == 0) {
            return false;
        }
        Line image = line.mirroredIn(carrier);
        double own = quick.snrAlong(line.shifted(-firstBin));
        if (own < STRONG_SNR && deep.covers(atLastSearch(line)) && deep.covers(atLastSearch(image))) {
            return areAlike(deep.snrAlong(atLastSearch(line)), deep.snrAlong(atLastSearch(image)), deep.frames());
        }
        return areAlike(own, quick.snrAlong(image.shifted(-firstBin)), QuickSearch.FRAMES);
    }

    public long stateBytes() {
        return quick.stateBytes() + deep.stateBytes();
    }

    private Line atLastSearch(Line line) {
        return new Line(line.binBefore(framesSinceSearch) - firstBin, line.drift());
    }

    private static boolean areAlike(double snr, double otherSnr, int frames) {
        double noiseVariance = 2.2 / frames;
        double lower = Math.min(snr, otherSnr);
        double deviation = Math.sqrt(2 * noiseVariance + 2 * Math.max(0, snr + otherSnr) / frames);
        return lower > 2 * Math.sqrt(noiseVariance)
                && Math.max(snr, otherSnr) < SIDEBAND_BALANCE * lower + 2 * deviation;
    }

    public void save(StateWriter out) {
        out.putInt(firstBin).putInt(framesSinceSearch);
        quick.save(out);
        deep.save(out);
    }

    public void restore(StateReader in) {
        firstBin = in.getInt();
        framesSinceSearch = in.getInt();
        quick.restore(in);
        deep.restore(in);
    }
}
