/** Gathers one signal's readings for {@code stability}, and turns the result into a table and a picture. */
@Internal
@NullMarked
package io.freqtrack.cli.stability;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
