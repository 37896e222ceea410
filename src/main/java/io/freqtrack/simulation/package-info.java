/** Simulated signals, the paper's scenarios and the report on them. */
@Internal
@NullMarked
package io.freqtrack.simulation;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
