/** Decodes Vorbis packets into samples. */
@Internal
@NullMarked
package io.freqtrack.recording.vorbis;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
