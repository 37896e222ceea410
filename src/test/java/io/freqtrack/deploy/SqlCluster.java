package io.freqtrack.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.KafkaSettings;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Ports;
import io.freqtrack.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A JobManager, a TaskManager and Flink's SQL Gateway, each a process, with examples/query.py as the client. */
final class SqlCluster implements AutoCloseable {
    private static final String FROM_START = "'scan.startup.mode' = 'earliest-offset',";
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.USE_LONG_FOR_INTS);

    private final Path python = Prerequisites.python();
    private final int gatewayPort = Ports.free();
    private final Path folder;
    private final Map<String, String> literals;
    private final FlinkNode node;
    private final ChildProcess jobManager;
    private final ChildProcess taskManager;
    private final ChildProcess gateway;

    /** @param literals what to put in place of each default address and topic name */
    SqlCluster(Path folder, Map<String, String> literals) throws IOException {
        this.folder = folder;
        this.literals = literals;
        node = new FlinkNode(
                folder.resolve("flink"),
                Map.of(
                        "jobmanager.rpc.port", Integer.toString(Ports.free()),
                        "rest.port", Integer.toString(Ports.free()),
                        "sql-gateway.endpoint.rest.port", Integer.toString(gatewayPort),
                        "taskmanager.numberOfTaskSlots", "2",
                        // So that the rows of an INSERT are there when the client ends.
                        "table.dml-sync", "true"),
                Map.of());
        jobManager = node.start("jobmanager.sh", "start-foreground");
        taskManager = node.start("taskmanager.sh", "start-foreground");
        gateway = node.start(
                "sql-gateway.sh",
                "start-foreground",
                "-Dsql-gateway.endpoint.rest.address=localhost",
                "-Dsql-gateway.endpoint.rest.bind-address=localhost");
    }

    static String file(String name) throws IOException {
        return Files.readString(Path.of("jobs/sql", name));
    }

    /** Runs tables.sql and then the statements, up to the topics' present ends. Applies every update to the rows. */
    List<Map<String, Object>> run(String statements) throws IOException {
        return run(file("tables.sql"), statements);
    }

    /** tables.sql on the windows, readings and spectra of another job. */
    static String tablesOf(KafkaSettings kafka) throws IOException {
        return file("tables.sql")
                .replace("frequency-errors", kafka.errors())
                .replace("frequency-readings", kafka.readings())
                .replace("frequency-spectra", kafka.spectra());
    }

    static Map<String, Object> parse(String jsonLine) throws IOException {
        return JSON.readValue(jsonLine, new TypeReference<>() {});
    }

    List<Map<String, Object>> run(String endlessTables, String statements) throws IOException {
        String tables = endlessTables.replace(FROM_START, FROM_START + " 'scan.bounded.mode' = 'latest-offset',");
        List<Map<String, Object>> rows = new ArrayList<>();
        for (String line :
                Packages.succeeded(start(tables, statements)).out().lines().toList()) {
            Map<String, Object> row = parse(line);
            boolean added = Set.of("INSERT", "UPDATE_AFTER").contains(row.remove("change"));
            assertThat(added ? rows.add(row) : rows.remove(row)).isTrue();
        }
        return rows;
    }

    /** Starts the client on files with these contents. */
    ChildProcess start(String... contents) throws IOException {
        taskManager.awaitErr("Successful registration at resource manager");
        gateway.awaitErr("Rest endpoint listening");
        ProcessBuilder command = new ProcessBuilder(
                python.toString(),
                "examples/query.py",
                "--gateway=http://localhost:" + gatewayPort,
                "--library=" + Packages.flink().resolve("sql-jars"));
        for (String text : contents) {
            for (Map.Entry<String, String> literal : literals.entrySet()) {
                text = text.replace("'" + literal.getKey() + "'", "'" + literal.getValue() + "'");
            }
            Path file = Files.writeString(Files.createTempFile(folder, "query", ".sql"), text);
            command.command().add(file.toString());
        }
        return ChildProcess.start(command);
    }

    String runningJobs() {
        return node.flink("list", "--running");
    }

    @Override
    public void close() {
        List.of(gateway, taskManager, jobManager).forEach(ChildProcess::close);
    }
}
