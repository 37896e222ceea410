package io.freqtrack.dsp;

/** A smoother whose whole state is a few numbers that depend linearly on its input. */
abstract class RecursiveFilter extends Filter {
    final double[] state;

    /** The state where the input has always been 1. */
    private final double[] steadyState;

    RecursiveFilter(double[] steadyState) {
        this.steadyState = steadyState;
        this.state = new double[steadyState.length];
    }

    @Override
    final void primeState(double value) {
        for (int i = 0; i < state.length; i++) {
            state[i] = value * steadyState[i];
        }
    }

    @Override
    final void shiftState(double offset) {
        for (int i = 0; i < state.length; i++) {
            state[i] += offset * steadyState[i];
        }
    }

    @Override
    final void saveState(StateWriter out) {
        out.putDoubles(state);
    }

    @Override
    final void restoreState(StateReader in) {
        in.getDoubles(state);
    }
}
