/** One input's order, gaps and time. It unpacks the samples once for all of its signals. */
@Internal
@NullMarked
package io.freqtrack.channel;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
