package io.freqtrack.dsp.find;

import io.freqtrack.dsp.find.bank.Bins;
import io.freqtrack.dsp.find.bank.FramePlan;
import io.freqtrack.dsp.find.bank.PowerLaw;
import io.freqtrack.dsp.find.bank.SignalFilter;
import io.freqtrack.dsp.find.search.LineSearch;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One way to look at the band, with its search: as it is, or raised to the phase order behind filters of one width.
 * Nothing tells a PSK signal's symbol rate beforehand, so there is a view for each of a few.
 */
final class View {
    /** In bins: for about 300, 1200 and 9600 Bd. */
    private static final int[] PSK_WIDTHS = {64, 256, 1024};
    /** Raising is dear, so of a wider band it takes one slice after another. */
    private static final int MOST_RAISED_BINS = 4096 + 2 * LineSearch.BLOCK;
    /** The fastest faint sweep: a low pass at UHF, and a third more. */
    private static final double MOST_HZ_PER_SECOND = 200;
    /** Under a Hann window nothing closer to a carrier than this can be told from it. */
    private static final double LOBE_BINS = 2.3;

    final LineSearch search;
    private final int order;
    private final @Nullable PowerLaw powerLaw;
    // In the frame's own bins.
    private final int lowest;
    private final int end;
    private final int count;
    private int first;

    private int frames;

    private View(Scale scale, @Nullable PowerLaw powerLaw) {
        this.powerLaw = powerLaw;
        order = scale.order;
        int block = LineSearch.BLOCK;
        lowest = ((int) Math.floor(scale.lowBin / block) - 1) * block;
        end = ((int) Math.ceil(scale.highBin / block) + 1) * block;
        count = powerLaw == null ? end - lowest : Math.min(end - lowest, MOST_RAISED_BINS);
        double mostDrift = order * scale.slope(MOST_HZ_PER_SECOND) * FramePlan.SIGNAL_BINS * FramePlan.HOP;
        search = new LineSearch(order * count, mostDrift, order);
        first = lowest;
        reset();
    }

    static List<View> allOf(Scale scale) {
        if (scale.order == 1) {
            return List.of(new View(scale, null));
        }
        return IntStream.of(PSK_WIDTHS)
                .filter(width -> width <= scale.plan.size())
                .mapToObj(width -> new View(scale, new PowerLaw(scale.order, width)))
                .toList();
    }

    /** Gives the search a frame. */
    void look(Bins bins) {
        if (count < end - lowest && ++frames > LineSearch.LONGEST_FRAMES) {
            first = first + count == end ? lowest : Math.min(first + count - 2 * LineSearch.BLOCK, end - count);
            reset();
            frames = 1;
        }
        if (powerLaw == null) {
            bins.hannPowers(first, count, search.nextRow(), 0);
        } else {
            powerLaw.hannPowers(bins, first, count, search.nextRow());
        }
    }

    /** Writes the frame's new baseband samples around a bin. */
    void cut(Bins bins, int bin, double[] re, double[] im) {
        SignalFilter.cut(powerLaw == null ? bins : powerLaw.raise(bins, Math.floorDiv(bin, order)), bin, re, im);
    }

    /** Whether carriers add up, so that one can be subtracted from another's samples. */
    boolean isLinear() {
        return powerLaw == null;
    }

    /** Within so many bins of a signal, whatever shows in this view is that signal's doing. */
    double reachBins() {
        return powerLaw == null ? LOBE_BINS : 0.6 * order * powerLaw.width();
    }

    void reset() {
        frames = 0;
        search.reset(order * first);
    }

    void save(StateWriter out) {
        search.save(out.putInt(first).putInt(frames));
    }

    void restore(StateReader in) {
        first = in.getInt();
        frames = in.getInt();
        search.restore(in);
    }
}
