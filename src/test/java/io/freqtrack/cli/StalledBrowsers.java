package io.freqtrack.cli;

import static io.freqtrack.cli.RunProcess.PATIENCE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code watch} in a process of its own, with clients that ask for much and read nothing. */
final class StalledBrowsers {
    private static final int BROWSERS = 60;
    private static final int REQUESTS = 30;

    private StalledBrowsers() {}

    /** Requires that another client sees a channel which begins while they are stalled. */
    static void holdUpNobody(TestTopics topics, Path jobFile, String newChannel) throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try (ChildProcess watch = Cli.start("watch", "--port", "0", "--job", jobFile.toString())) {
            watch.awaitOut("/\n");
            URI page = URI.create(watch.out().strip());
            awaitListed(page, "plain-a");
            // A young channel's charts alone would fit into the kernel's buffers.
            String requests = request("/api/chart?channel=plain-a&pixels=4000") + request("/assets/uPlot.esm.js");
            for (int i = 0; i < BROWSERS; i++) {
                Socket socket = new Socket();
                stalled.add(socket);
                socket.setReceiveBufferSize(4096);
                socket.setSoTimeout((int) PATIENCE.toMillis());
                socket.connect(new InetSocketAddress(page.getHost(), page.getPort()));
                socket.getOutputStream().write(requests.repeat(REQUESTS).getBytes(UTF_8));
                assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                        .isEqualTo("HTTP/1.1 200");
            }
            topics.produce(SeededStream.tone(newChannel, 0, SeededStream.START_NANOS, true));
            awaitListed(page, newChannel);
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    private static String request(String path) {
        return "GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n";
    }

    private static void awaitListed(URI page, String channel) {
        await().atMost(PATIENCE).until(() -> {
            URLConnection overview =
                    page.resolve("api/overview?search=" + channel).toURL().openConnection();
            try (InputStream in = overview.getInputStream()) {
                return new String(in.readAllBytes(), UTF_8).contains("\"name\":\"" + channel + "\"");
            }
        });
    }
}
