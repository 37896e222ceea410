/** The live page. */
@Internal
@NullMarked
package io.freqtrack.watch;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
