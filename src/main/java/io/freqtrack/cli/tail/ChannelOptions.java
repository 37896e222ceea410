package io.freqtrack.cli.tail;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say whose records are wanted. */
public final class ChannelOptions {
    @Option(
            names = "--channel",
            paramLabel = "NAME",
            description = "Only this channel, or this signal as INPUT/NAME. Repeat it for several.")
    private List<String> channels = new ArrayList<>();

    @Option(
            names = "--signals-of",
            paramLabel = "NAME",
            description = "Only this input and its signals. Repeat it for several.")
    private List<String> inputs = new ArrayList<>();

    public boolean wants(@Nullable String channel) {
        if (channels.isEmpty() && inputs.isEmpty()) {
            return true;
        }
        if (channel == null) {
            return false;
        }
        return channels.contains(channel) || inputs.contains(channel) || isSignalOf(inputs, channel);
    }

    boolean namesOnlyTheInputOf(String channel) {
        return !wants(channel) && isSignalOf(channels, channel);
    }

    private static boolean isSignalOf(List<String> names, String channel) {
        // An input's name may have slashes, but a signal's has none.
        int slash = channel.lastIndexOf('/');
        return slash > 0 && names.contains(channel.substring(0, slash));
    }
}
