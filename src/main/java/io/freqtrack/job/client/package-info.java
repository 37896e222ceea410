/** The settings of the job's Kafka clients, and the checks before it starts. */
@Internal
@NullMarked
package io.freqtrack.job.client;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
