/** Detects straight lines in a spectrogram, against the noise floor beside them. */
@Internal
@NullMarked
package io.freqtrack.dsp.find.search;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
