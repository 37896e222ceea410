/** The Flink topology, its keyed state and its metrics. Only the job's entry point is supported API. */
@Internal
@NullMarked
package io.freqtrack.job;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
