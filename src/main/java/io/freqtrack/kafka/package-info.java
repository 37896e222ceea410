/** Kafka clients outside Flink: topics, producing, following, and what their errors mean. */
@Internal
@NullMarked
package io.freqtrack.kafka;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
