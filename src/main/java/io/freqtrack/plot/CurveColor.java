package io.freqtrack.plot;

/** The colours of curves: Okabe and Ito's palette, which colour-blind readers can tell apart. */
public enum CurveColor {
    RED(0xD55E00),
    GREEN(0x009E73),
    BLUE(0x0072B2),
    SKY(0x56B4E9),
    PURPLE(0xCC79A7),
    ORANGE(0xE69F00),
    BLACK(0x000000),
    GREY(0xB4B4B4);

    final int rgb;

    CurveColor(int rgb) {
        this.rgb = rgb;
    }
}
