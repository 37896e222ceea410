package io.freqtrack.watch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The {@code watch} command in a JVM of its own, with the heap that it is promised to hold in. */
record WatchProcess(ChildProcess process, URI page) implements AutoCloseable {
    static WatchProcess start(String... flags) {
        String[] args = Stream.concat(Stream.of("watch", "--port", "0"), Stream.of(flags))
                .toArray(String[]::new);
        ChildProcess process = Cli.start(List.of("-Xmx512m", "-XX:+ExitOnOutOfMemoryError"), Map.of(), args);
        process.awaitOut("/\n");
        return new WatchProcess(process, URI.create(process.out().strip()));
    }

    JsonNode overview() throws IOException {
        return new ObjectMapper().readTree(page.resolve("api/overview").toURL());
    }

    @Override
    public void close() {
        process.close();
    }
}
