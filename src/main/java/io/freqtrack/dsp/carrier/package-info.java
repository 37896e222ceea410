/** Searching for one carrier and following it, for {@code tune: auto}. */
@Internal
@NullMarked
package io.freqtrack.dsp.carrier;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
