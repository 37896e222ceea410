package io.freqtrack.simulation;

/**
 * The paper's seven runs. Their frequencies are in cycles per sample, whatever the sample rate. As streams, the tones
 * go on for ever; the sweeps repeat every {@link #SAMPLES}, after one missing sample that starts the smoothers afresh.
 */
public enum Scenario {
    RUN1("a tone at 0.1 cycles per sample, σ = 0.01 (37 dB)", 0.01, 0.1),
    RUN2("a tone at 0.1 cycles per sample, σ = 0.1 (17 dB)", 0.1, 0.1),
    RUN3("a tone at 0.4 cycles per sample, σ = 0.2 (11 dB)", 0.2, 0.4),
    RUN4("a tone at 0.4 cycles per sample, σ = 0.4 (5 dB)", 0.4, 0.4),
    RUN5("a linear sweep, no noise", 0, -0.4, 0.8 / 999),
    /** The paper prints half of the θ₃ that gives this sweep, and its Table 7. */
    RUN6("a quadratic sweep, no noise", 0, 0, 1.25 / 999, -1.5 / (999 * 999)),
    RUN7("a tone at 0.2 cycles per sample that fades in magnitude and phase, no noise", 0, 0.2);

    /** The paper's N. */
    public static final int SAMPLES = 1000;

    public final String description;
    public final double sigma;

    @SuppressWarnings("ImmutableEnumChecker") // A polynomial never changes.
    public final Polynomial cycles;

    private final boolean sweeps;

    Scenario(String description, double sigma, double... cycles) {
        this.description = description;
        this.sigma = sigma;
        this.cycles = new Polynomial(cycles);
        this.sweeps = cycles.length > 1;
    }

    public SimulatedSignal signal() {
        return new SimulatedSignal(
                (rate, random) ->
                        first -> new FrequencySegment(sweeps ? SAMPLES : Long.MAX_VALUE, cycles, first > 0 ? 1 : 0),
                sigma,
                this == RUN7 ? Modulation.FADING : Modulation.NONE);
    }

    /** The seed of its trials, from that of the whole study. */
    public long seed(long studySeed) {
        return Synthesizer.derive(studySeed, name().hashCode());
    }
}
