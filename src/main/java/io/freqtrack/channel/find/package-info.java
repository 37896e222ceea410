/** What a channel makes of its whole band: spectra, and the lives of the signals that it finds there. */
@Internal
@NullMarked
package io.freqtrack.channel.find;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
