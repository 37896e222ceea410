/** Looks at the samples of such a place, and tells whether they are a signal, and of which kind. */
@Internal
@NullMarked
package io.freqtrack.scan.inspect;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
