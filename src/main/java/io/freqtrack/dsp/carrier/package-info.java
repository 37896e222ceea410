/** Searching for one carrier and following it, for {@code tune: auto} and {@code phaseOrder}. */
@Internal
@NullMarked
package io.freqtrack.dsp.carrier;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
