/** The arithmetic of a reading: the error told from a track, the phase's count and fit, the level and the noise. */
@Internal
@NullMarked
package io.freqtrack.dsp.reading;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
