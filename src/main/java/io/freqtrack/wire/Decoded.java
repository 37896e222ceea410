package io.freqtrack.wire;

import io.freqtrack.channel.data.Block;

/** What an input record turned out to be. */
public sealed interface Decoded {
    /** A block that has passed the checks that need no state. */
    record Valid(Block block) implements Decoded {}

    /** A record for the dead letters' topic. */
    record Invalid(DeadLetter letter) implements Decoded {}
}
