package io.freqtrack.plot;

import java.util.List;

/** Curves on one pair of axes, drawn in order. An empty title takes no room. */
public record Panel(String title, Axis x, Axis y, List<Curve> curves) {
    public Panel {
        curves = List.copyOf(curves);
    }
}
