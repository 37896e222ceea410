/** What the page is sent, as JSON. */
@Internal
@NullMarked
package io.freqtrack.watch.view;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
