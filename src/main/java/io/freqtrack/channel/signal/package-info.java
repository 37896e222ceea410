/** One signal: its front end, estimators, tracks and windows. */
@Internal
@NullMarked
package io.freqtrack.channel.signal;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
