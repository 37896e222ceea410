/** A Kafka broker and a Flink cluster inside this process, with the folder that they resume from. */
@Internal
@NullMarked
package io.freqtrack.local;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
