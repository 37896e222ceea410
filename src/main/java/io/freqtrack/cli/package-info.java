/** The commands. */
@Internal
@NullMarked
package io.freqtrack.cli;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
