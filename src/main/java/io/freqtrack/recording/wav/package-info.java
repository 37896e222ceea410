/** WAV files, with the chunks that receivers' programs add. */
@Internal
@NullMarked
package io.freqtrack.recording.wav;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
