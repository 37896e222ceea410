/** All channels of a job, which share one budget of memory. */
@Internal
@NullMarked
package io.freqtrack.watch.fleet;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
