/** The demo's receivers, job and results. */
@Internal
@NullMarked
package io.freqtrack.cli.demo;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
