package io.freqtrack.dsp.filter;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * A finite smoother that never subtracts an old input, so that its sums neither drift nor keep a trace of a loud past.
 *
 * <p>The stream is taken in laps of the window's length. An output is the sum over this lap so far, which is kept
 * running, plus the share of the last lap, which is read from a table. Each entry, once read, makes room for the new
 * input; at the end of the lap one backward pass folds those inputs into the next table.
 */
abstract class RunningSumFir extends Filter {
    final int lapLength;
    /** Before {@link #position} this lap's inputs, from there on the last lap's shares; lanes are interleaved. */
    final double[] table;
    /** The running sums over this lap. */
    final double[] sums;

    int position;

    private final int lanes;
    /** The first lap's table is filled only as it is reached, so that a stream full of gaps costs no more. */
    private int primedUpTo;

    private double primedValue;

    RunningSumFir(int lapLength, int lanes, int sumCount) {
        this.lapLength = lapLength;
        this.lanes = lanes;
        this.table = new double[lapLength * lanes];
        this.sums = new double[sumCount];
    }

    /** A lane's input, where the filter's input has always been 1. */
    abstract double steadyInput(int lane);

    /** The last lap's share at a position, where the lane's input has always been 1. */
    abstract double steadyShare(int at);

    /** A running sum at the present position, where the filter's input has always been 1. */
    abstract double steadySum(int index);

    @Override
    final void primeState(double value) {
        position = 0;
        primedUpTo = 0;
        primedValue = value;
        Arrays.fill(sums, 0);
    }

    @Override
    final void prepare(int count) {
        for (int end = Math.min(lapLength, position + count); primedUpTo < end; primedUpTo++) {
            for (int lane = 0; lane < lanes; lane++) {
                table[primedUpTo * lanes + lane] = primedShare(primedUpTo, lane);
            }
        }
    }

    @Override
    final void shiftState(double offset) {
        prepare(lapLength);
        for (int lane = 0; lane < lanes; lane++) {
            double laneOffset = offset * steadyInput(lane);
            for (int at = 0; at < lapLength; at++) {
                table[at * lanes + lane] += at < position ? laneOffset : laneOffset * steadyShare(at);
            }
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] += offset * steadySum(i);
        }
    }

    /** It fills in no table, since a checkpoint's thread and the task's may save one filter at the same time. */
    @Override
    final void saveState(StateWriter out) {
        out.putInt(position).putDoubles(sums).putDoubles(table, 0, primedUpTo * lanes);
        for (int at = primedUpTo; at < lapLength; at++) {
            for (int lane = 0; lane < lanes; lane++) {
                out.putDouble(primedShare(at, lane));
            }
        }
    }

    @Override
    final void restoreState(StateReader in) {
        primedUpTo = lapLength;
        position = in.getInt();
        in.getDoubles(sums);
        in.getDoubles(table);
    }

    private double primedShare(int at, int lane) {
        return primedValue * steadyInput(lane) * steadyShare(at);
    }
}
