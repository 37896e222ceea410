/** What is measured on samples before smoothing: the discriminator, validity and the signal-to-noise ratio. */
@Internal
@NullMarked
package io.freqtrack.dsp.measure;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
