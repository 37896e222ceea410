/** Finds the settings of a job file that would stop the job, or have no effect. */
@Internal
@NullMarked
package io.freqtrack.job.check;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
