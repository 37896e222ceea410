/** Digital down-conversion: the mixer, the decimators and the analytic (Hilbert) filter. */
@Internal
@NullMarked
package io.freqtrack.dsp.ddc;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
