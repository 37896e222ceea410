/** Flags that several commands share. */
@Internal
@NullMarked
package io.freqtrack.cli.options;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
