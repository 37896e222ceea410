/** SigMF recordings, as pairs of files and in archives. */
@Internal
@NullMarked
package io.freqtrack.recording.sigmf;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
