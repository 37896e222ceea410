/** Tells the formats apart, and reads those with a simple header or none. */
@Internal
@NullMarked
package io.freqtrack.recording.format;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
