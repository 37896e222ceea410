/** Tells which signals a recording holds, how to follow each, and what is wrong with it. */
@Internal
@NullMarked
package io.freqtrack.scan;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
