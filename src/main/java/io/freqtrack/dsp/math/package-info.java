/** Numerical building blocks: phasors, windows, the FFT and the chunk that kernels work on. */
@Internal
@NullMarked
package io.freqtrack.dsp.math;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
