/** IQ and audio files. */
@Internal
@NullMarked
package io.freqtrack.recording;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
