/** Finds the places in time and frequency that stand out from the noise beside them. */
@Internal
@NullMarked
package io.freqtrack.scan.detect;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
