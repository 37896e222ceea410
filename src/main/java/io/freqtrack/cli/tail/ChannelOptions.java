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
        // An input's name may have slashes, but a signal's has none.
        int slash = channel.lastIndexOf('/');
        return channels.contains(channel)
                || inputs.contains(channel)
                || (slash > 0 && inputs.contains(channel.substring(0, slash)));
    }
}
