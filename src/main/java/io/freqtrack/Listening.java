package io.freqtrack;

/** Refuses the port that a flag gives to one of the servers. */
@Internal
public final class Listening {
    private static final int MAX_PORT = 65_535;

    private Listening() {}

    /** Port 0 stands for any free one. */
    public static void checkPort(String flag, int port) {
        if (port < 0 || port > MAX_PORT) {
            throw new UsageException(flag + " must be from 0 to " + MAX_PORT + ", got " + port);
        }
    }

    /** For a server that could not bind its port. */
    public static UsageException refusal(String flag, int port, Throwable cause) {
        return new UsageException(
                "cannot listen on port " + port + " (" + Text.rootMessage(cause)
                        + "); stop the program that holds it, or choose another with " + flag,
                cause);
    }
}
