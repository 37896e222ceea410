/** The paper's study done again, and the report on it. */
@Internal
@NullMarked
package io.freqtrack.paper;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
