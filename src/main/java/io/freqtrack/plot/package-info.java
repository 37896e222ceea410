/** Pictures of curves and of waterfalls. */
@Internal
@NullMarked
package io.freqtrack.plot;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
