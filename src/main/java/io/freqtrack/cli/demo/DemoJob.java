package io.freqtrack.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;

/** The job that the demo runs. */
public final class DemoJob {
    private DemoJob() {}

    public static JobConfig load() throws IOException {
        try (InputStream file = Objects.requireNonNull(DemoJob.class.getResourceAsStream("demo.yaml"))) {
            return JobFile.parse(new String(file.readAllBytes(), UTF_8), Map.of());
        }
    }
}
