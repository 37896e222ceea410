/** Chooses the settings for a signal, by trial through the real front end and estimators. */
@Internal
@NullMarked
package io.freqtrack.scan.choose;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
