/** How a channel and its signals are treated. */
@Internal
@NullMarked
package io.freqtrack.channel.settings;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
