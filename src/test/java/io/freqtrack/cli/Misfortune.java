package io.freqtrack.cli;

import java.util.List;
import java.util.stream.Stream;

/** What {@link MisfortunesIT} draws from. A live receiver feeds {@code ingest} through each of the broker's outages. */
enum Misfortune {
    KILL,
    CTRL_C,
    BROKER_KILLED,
    BOTH_KILLED,
    BROKER_AWAY_UNTIL_THE_JOB_FAILS,
    FREEZE_PAST_THE_TRANSACTION_TIMEOUT,
    KILL_AND_PAUSE_PAST_THE_TRANSACTION_TIMEOUT,
    CTRL_C_AND_PAUSE_UNTIL_KAFKA_FORGETS,
    KILL_AND_SWITCH_TO_AT_LEAST_ONCE,
    FULL_DISK,
    RECORD_TOO_LARGE,
    TRANSACTION_OPEN_ON_THE_INPUT,
    PARTITION_ADDED,
    FLOOD,
    RECEIVER_REBOOTS,
    TWO_RECEIVERS_UNDER_ONE_NAME,
    UNUSABLE_RECORDS,
    STALLED_BROWSERS;

    /** The kinds with these names, which commas separate; all of them for an empty text. */
    static List<Misfortune> named(String names) {
        return names.isEmpty()
                ? List.of(values())
                : Stream.of(names.split(",")).map(name -> valueOf(name.strip())).toList();
    }
}
