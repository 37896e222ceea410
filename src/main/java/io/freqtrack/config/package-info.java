/** The job file. */
@Internal
@NullMarked
package io.freqtrack.config;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
