/** The decoders of FLAC and Ogg Vorbis. */
@Internal
@NullMarked
package io.freqtrack.recording.codec;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
