/** Tells a signal's frequency stability from its readings: the Allan deviation and its relatives. */
@Internal
@NullMarked
package io.freqtrack.stability;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
