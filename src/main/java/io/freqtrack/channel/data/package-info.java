/** What goes into a channel and what comes out of it, as plain values. */
@Internal
@NullMarked
package io.freqtrack.channel.data;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
