package io.freqtrack.paper;

/** What a number in the paper's tables is. In lower case, these are the values of the CSV's {@code quantity}. */
enum Quantity {
    DELAY("Delay q (samples)"),
    WNG_LPF("White-noise gain, low-pass"),
    WNG_BPF("White-noise gain, band-pass"),
    RMSE("RMSE"),
    EXPECTED_RMSE("Expected RMSE"),
    GAIN("Gain"),
    GAIN_IDEAL("Ideal gain"),
    GAIN_ERROR("Gain less the ideal"),
    CURVATURE("Second derivative"),
    CURVATURE_IDEAL("Ideal, −q²"),
    CURVATURE_ERROR("Less the ideal");

    final String heading;

    Quantity(String heading) {
        this.heading = heading;
    }
}
