/** Finds the carriers in a band as they come and go, and follows each. */
@Internal
@NullMarked
package io.freqtrack.dsp.find;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
