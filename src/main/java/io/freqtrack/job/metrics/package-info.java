/** The names of the job's metrics. */
@Internal
@NullMarked
package io.freqtrack.job.metrics;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
