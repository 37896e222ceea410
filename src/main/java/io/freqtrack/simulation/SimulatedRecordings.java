package io.freqtrack.simulation;

import static java.nio.file.StandardOpenOption.APPEND;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Block;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes each simulated channel as a SigMF recording. No file stays open, so there can be any number. */
public final class SimulatedRecordings implements Closeable {
    private static final String META = ".sigmf-meta";
    private static final String DATA = ".sigmf-data";
    private static final String RECORDER = "freqtrack simulate";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Map<String, Pair> byChannel = new LinkedHashMap<>();

    /** Refuses to replace any recording but an earlier simulation. */
    public SimulatedRecordings(Path out, List<String> channels) throws IOException {
        String name = String.valueOf(out.getFileName());
        if (!name.endsWith(META) && !name.endsWith(DATA)) {
            throw new UsageException("--out must end in " + META + " or " + DATA + ", got " + out
                    + ". SigMF keeps the rate and the centre; its " + DATA + " file is plain samples");
        }
        String stem = name.substring(0, name.lastIndexOf('.'));
        for (int i = 0; i < channels.size(); i++) {
            String numbered = channels.size() == 1 ? stem : stem + "-" + (i + 1);
            Pair pair = new Pair(out.resolveSibling(numbered + META), out.resolveSibling(numbered + DATA));
            pair.checkReplaceable();
            byChannel.put(channels.get(i), pair);
        }
    }

    public void append(Block block) {
        try {
            Objects.requireNonNull(byChannel.get(block.channel())).append(block);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<Path> metadataFiles() {
        return byChannel.values().stream().map(pair -> pair.meta).toList();
    }

    @Override
    public void close() throws IOException {
        for (Pair pair : byChannel.values()) {
            if (pair.captures.size() > 1) {
                pair.writeMetadata();
            }
        }
    }

    /** The two files of one recording. */
    private static final class Pair {
        private final Path meta;
        private final Path data;
        private final ObjectNode root = JSON.createObjectNode();
        private final ObjectNode global = root.putObject("global");
        private final ArrayNode captures = root.putArray("captures");
        private long stored;
        private long nextSample = -1;

        Pair(Path meta, Path data) {
            this.meta = meta;
            this.data = data;
            root.putArray("annotations");
        }

        void checkReplaceable() throws IOException {
            if ((Files.exists(meta) || Files.exists(data)) && !isSimulation()) {
                throw new UsageException((Files.exists(meta) ? meta : data)
                        + " is there and is no simulation; remove it, or choose another --out");
            }
        }

        void append(Block block) throws IOException {
            if (block.firstSample() != nextSample) {
                captures.addObject()
                        .put("core:sample_start", stored)
                        .put("core:global_index", block.firstSample())
                        .put("core:frequency", block.centerFrequencyHz())
                        .put(
                                "core:datetime",
                                Instant.EPOCH.plusNanos(block.timestampNanos()).toString());
            }
            if (stored == 0) {
                global.put("core:version", "1.2.0")
                        .put("core:datatype", block.format().toString())
                        .put("core:sample_rate", block.sampleRateHz())
                        .put("core:recorder", RECORDER);
                // Written now, so that the recording can be read while it grows.
                writeMetadata();
                Files.write(data, new byte[0]);
            }
            try (OutputStream samples = Files.newOutputStream(data, APPEND)) {
                samples.write(block.bytes(), block.samplesOffset(), block.samplesLength());
            }
            stored += block.sampleCount();
            nextSample = block.endSample();
        }

        void writeMetadata() throws IOException {
            Files.writeString(meta, root.toPrettyString() + "\n");
        }

        private boolean isSimulation() throws IOException {
            try {
                return Files.isRegularFile(meta)
                        && JSON.readTree(meta.toFile())
                                .at("/global/core:recorder")
                                .asText()
                                .equals(RECORDER);
            } catch (JsonProcessingException notJson) {
                return false;
            }
        }
    }
}
