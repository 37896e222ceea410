/** Simulated signals and receivers. */
@Internal
@NullMarked
package io.freqtrack.simulation;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
