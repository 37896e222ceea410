package io.freqtrack.config;

import io.freqtrack.channel.settings.ChannelSettings;

/**
 * One entry of a job file's {@code channels}.
 *
 * @param match the pattern of the channels' names
 * @param line where the entry begins in the file, from 1
 */
public record ChannelRule(String match, int line, ChannelSettings settings) {}
