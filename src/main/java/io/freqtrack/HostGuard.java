package io.freqtrack;

import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides which {@code Host} headers are answered. A web site can point a name of its own at this machine, and its
 * scripts could then use a local server (DNS rebinding); the name in the header gives it away. Any port is accepted, since
 * a tunnel may change it.
 */
@Internal
public final class HostGuard {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[[^\\]]+]|[^:]+)(:\\d{1,5})?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1]");
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

    private final boolean beyondLoopback;
    private final Set<String> names;

    /** @param beyondLoopback whether other machines can connect, and so may use any numeric address of this one */
    public HostGuard(boolean beyondLoopback, Collection<String> names) {
        this.beyondLoopback = beyondLoopback;
        this.names = names.stream().map(HostGuard::hostOf).collect(Collectors.toUnmodifiableSet());
    }

    public boolean allows(@Nullable String header) {
        String host = header == null ? "" : hostOf(header);
        return !host.isEmpty()
                && (LOOPBACK.matcher(host).matches()
                        || names.contains(host)
                        || (beyondLoopback && ADDRESS.matcher(host).matches()));
    }

    private static String hostOf(String hostAndPort) {
        Matcher parts = HOST_AND_PORT.matcher(hostAndPort.toLowerCase(Locale.ROOT));
        return parts.matches() ? parts.group(1) : "";
    }
}
