/** Bytes by position, from files, pipes, decompressors and archives. */
@Internal
@NullMarked
package io.freqtrack.recording.source;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
