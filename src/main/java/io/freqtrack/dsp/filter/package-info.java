/** The smoothers' FIR and IIR filters, and their designs. */
@Internal
@NullMarked
package io.freqtrack.dsp.filter;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
