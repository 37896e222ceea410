package io.freqtrack.dsp;

import io.freqtrack.Checks;
import io.freqtrack.Internal;
import java.util.Locale;

/** The paper's six low-pass filters. */
public enum Smoother {
    /** Equal weights. */
    REC,
    /** Kay's parabolic weights: the least variance that a finite window gives on a steady tone. */
    KAY,
    /** A cascade of equal-weight stages. */
    CIC,
    /** The Erlang weight {@code m^κ p^m}. */
    ERL,
    /** A quadratic fitted under the Erlang weight. */
    LSQ,
    /** A Butterworth low-pass. */
    BUT;

    /** Reads a name such as {@code erl}, in any letter case. */
    @Internal
    public static Smoother parse(String name) {
        return Checks.oneOf("smoother", name, values());
    }

    /** Whether the impulse response ends. */
    public boolean isFinite() {
        return this == REC || this == KAY || this == CIC;
    }

    public int maxLength() {
        return isFinite() ? 65_536 : 1_000_000;
    }

    /** False for {@link Domain#WEIGHTED} with a smoother that has negative weights, whose sum can then be zero. */
    public boolean supports(Domain domain) {
        return domain != Domain.WEIGHTED || (this != LSQ && this != BUT);
    }

    /** The name in job files and flags. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
