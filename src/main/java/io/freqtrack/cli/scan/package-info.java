/** What the scan command prints, and how it reads a live channel. */
@Internal
@NullMarked
package io.freqtrack.cli.scan;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
