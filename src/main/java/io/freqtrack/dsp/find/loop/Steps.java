package io.freqtrack.dsp.find.loop;

import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/** A loop's latest steps, numbered from its start. */
final class Steps {
    // The sample, with the loop's phase taken out.
    static final int RE = 0;
    static final int IM = 1;
    /** How far the loop's phase moves from this step to the next. */
    static final int ADVANCE = 2;

    static final int SLOPE = 3;
    /** How many steps each way its filter takes. */
    static final int REACH = 4;
    /** A filtered sample with a smaller real part is noise or a pause. */
    static final int LEAST_RE = 5;

    private static final int FIELDS = 6;
    private static final int SPARE_STEPS = 64;

    private double[] values = new double[0];
    /** The step at the start of the array. */
    private long stored;

    private long first;
    private long end;

    /** The oldest that is kept. */
    long first() {
        return first;
    }

    /** The number that the next will have. */
    long end() {
        return end;
    }

    double get(long step, int field) {
        return values[indexOf(step) + field];
    }

    void add(double re, double im, double advance, double slope, int reach, double leastRe) {
        if (indexOf(end) == values.length) {
            values = Arrays.copyOfRange(values, indexOf(first), indexOf(end + SPARE_STEPS));
            stored = first;
        }
        int at = indexOf(end++);
        values[at + RE] = re;
        values[at + IM] = im;
        values[at + ADVANCE] = advance;
        values[at + SLOPE] = slope;
        values[at + REACH] = reach;
        values[at + LEAST_RE] = leastRe;
    }

    /** Makes it as if the loop's phase had been so much further on at one step, which must not be the oldest. */
    void steer(long step, double cycles) {
        Phasor turn = new Phasor().set(Phasor.phaseOf(cycles));
        int at = indexOf(step);
        double re = values[at + RE];
        values[at + RE] = re * turn.cos + values[at + IM] * turn.sin;
        values[at + IM] = values[at + IM] * turn.cos - re * turn.sin;
        values[at - FIELDS + ADVANCE] += cycles;
        values[at + ADVANCE] -= cycles;
    }

    void forgetBefore(long step) {
        first = Math.max(first, step);
    }

    long stateBytes() {
        return (end - first) * FIELDS * Double.BYTES;
    }

    private int indexOf(long step) {
        return (int) (step - stored) * FIELDS;
    }

    void save(StateWriter out) {
        int count = indexOf(end) - indexOf(first);
        out.putLong(first).putInt(count).putDoubles(values, indexOf(first), count);
    }

    void restore(StateReader in) {
        first = in.getLong();
        stored = first;
        values = in.getArray();
        end = first + values.length / FIELDS;
    }
}
