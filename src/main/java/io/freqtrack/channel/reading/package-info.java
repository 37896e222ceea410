/** Cuts a signal's samples at the edges of its windows, and makes a reading of each window for each estimator. */
@Internal
@NullMarked
package io.freqtrack.channel.reading;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
