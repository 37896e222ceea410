package io.freqtrack.scan;

import java.util.List;

/**
 * What a recording holds.
 *
 * @param signals the strongest first
 * @param notes what is wrong with the recording, and what the list leaves out: a sentence each
 */
public record Scan(List<FoundSignal> signals, List<String> notes) {}
