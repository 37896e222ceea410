package io.freqtrack.simulation;

import java.util.List;

/** What a simulated receiver hears: one {@link SimulatedSignal}, or a {@link SimulatedBand} of them. */
public abstract sealed class Scene permits SimulatedSignal, SimulatedBand {
    Scene() {}

    abstract SampleSource start(Receiver receiver, long seed);

    /** The magnitude that hardly a sample exceeds. */
    abstract double peak();

    /** What {@link #start} sends, given the same arguments. */
    abstract List<TrueTrack> truth(Receiver receiver, long seed);
}
