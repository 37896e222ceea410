/** Takes hold of one carrier in a baseband stream, however faint and sweeping, and follows its phase. */
@Internal
@NullMarked
package io.freqtrack.dsp.find.loop;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
