/** Holds samples in memory, and cuts bands out of them. */
@Internal
@NullMarked
package io.freqtrack.scan.samples;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
