/** What every format's reader finds out: where the samples lie, how they are stored, and their rate, centre and start. */
@Internal
@NullMarked
package io.freqtrack.recording.layout;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
