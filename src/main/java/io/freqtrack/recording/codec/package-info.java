/** Turns FLAC and Ogg Vorbis files into streams of samples. */
@Internal
@NullMarked
package io.freqtrack.recording.codec;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
