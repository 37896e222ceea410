package io.freqtrack.simulation;

/** Keys a carrier with "VVV DE TEST", with soft edges that keep key clicks down. */
final class MorseKeyer implements Modulation.Modulator {
    /** One character for each dot's length: 1 while the key is down. */
    private static final String KEYING = keying("...- ...- ...- / -.. . / - . ... - / ");

    /** The word PARIS, by which speeds are stated, is 50 dots long. */
    private static final double DOT_SECONDS_AT_1_WPM = 60.0 / 50;

    private static final double EDGE_SECONDS = 0.005;

    private final double samplesPerDot;
    private final double edgeStep;
    private long sample;
    /** From 0, key up, to 1, key down. */
    private double edge;

    MorseKeyer(double wordsPerMinute, double sampleRateHz) {
        samplesPerDot = DOT_SECONDS_AT_1_WPM / wordsPerMinute * sampleRateHz;
        edgeStep = 1 / (EDGE_SECONDS * sampleRateHz);
    }

    @Override
    public void apply(double[] re, double[] im, int count) {
        for (int n = 0; n < count; n++) {
            boolean down = KEYING.charAt((int) (sample++ / samplesPerDot % KEYING.length())) == '1';
            edge = down ? Math.min(1, edge + edgeStep) : Math.max(0, edge - edgeStep);
            double gain = edge * edge * (3 - 2 * edge);
            re[n] *= gain;
            im[n] *= gain;
        }
    }

    /** Marks are one dot apart, letters three and words seven. */
    private static String keying(String code) {
        return code.replace(".", "10").replace("-", "1110").replace(" ", "00").replace("/", "00");
    }
}
