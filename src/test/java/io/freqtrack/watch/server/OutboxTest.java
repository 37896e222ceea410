package io.freqtrack.watch.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.Javalin;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import org.junit.jupiter.api.Test;

class OutboxTest {
    /** More than the kernel's buffers take. */
    private static final int BODY_BYTES = 40 << 20;

    @Test
    void pastItsBudgetTheBrowserThatWaitedLongestIsCutOff() throws IOException {
        byte[] body = new byte[BODY_BYTES];
        Outbox outbox = new Outbox(2L * BODY_BYTES);
        Javalin server = Javalin.create(
                        config -> config.routes.get("/", request -> outbox.send(request, "text/plain", body)))
                .start("127.0.0.1", 0);
        URI page = URI.create("http://127.0.0.1:" + server.port() + "/");
        try (InputStream first = page.toURL().openStream();
                InputStream second = page.toURL().openStream();
                InputStream third = page.toURL().openStream()) {
            assertThat(third.transferTo(OutputStream.nullOutputStream())).isEqualTo(BODY_BYTES);
            assertThat(second.transferTo(OutputStream.nullOutputStream())).isEqualTo(BODY_BYTES);
            assertThat(first.transferTo(OutputStream.nullOutputStream())).isLessThan(BODY_BYTES);
        } finally {
            server.stop();
        }
    }
}
