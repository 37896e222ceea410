/** The channeliser: one FFT of a whole band, from which any number of narrow signals are cut. */
@Internal
@NullMarked
package io.freqtrack.dsp.find.bank;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
