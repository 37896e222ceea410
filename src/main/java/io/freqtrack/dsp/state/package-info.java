/** Saved state as bytes, and the numbers of its formats. */
@Internal
@NullMarked
package io.freqtrack.dsp.state;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
