/** One signal's front end: DC removal, tuning, decimation and squelch. */
@Internal
@NullMarked
package io.freqtrack.dsp.frontend;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
