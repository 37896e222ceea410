/** One channel's life: order, gaps, time, tracks and windows. It knows neither Flink nor Kafka. */
@Internal
@NullMarked
package io.freqtrack.channel;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
