package io.freqtrack.deploy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.testing.ChildProcess;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessSpec;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessUtils;
import org.apache.flink.runtime.util.config.memory.ProcessMemoryUtils;

/**
 * Flink as one machine of a cluster has it installed, but on loopback. Its class path holds what a distribution's lib/
 * does and nothing of freqtrack. Short scripts in bin/ start the classes that the distribution's scripts start.
 */
final class FlinkNode {
    /** What the distribution's own config.yaml sets. */
    private static final Map<String, String> DEFAULTS =
            Map.of("jobmanager.memory.process.size", "1600m", "taskmanager.memory.process.size", "1728m");

    private static final List<String> ADDRESSES = List.of(
            "jobmanager.rpc.address",
            "jobmanager.bind-host",
            "taskmanager.host",
            "taskmanager.bind-host",
            "rest.address",
            "rest.bind-address");

    private static final String LOGGING = """
            rootLogger = INFO, console
            appender.console.name = console
            appender.console.type = Console
            appender.console.target = SYSTEM_ERR
            appender.console.layout.type = PatternLayout
            appender.console.layout.pattern = %d{HH:mm:ss.SSS} %p %c{1} %m%n
            """;

    private final Path home;
    private final Map<String, String> environment = new HashMap<>();

    FlinkNode(Path home, Map<String, String> settings, Map<String, String> moreEnvironment) throws IOException {
        this.home = home;
        for (String folder : List.of("bin", "conf", "lib", "tmp", "usrlib")) {
            Files.createDirectories(home.resolve(folder));
        }
        Map<String, String> all = new TreeMap<>(DEFAULTS);
        all.putAll(settings);
        ADDRESSES.forEach(key -> all.put(key, "127.0.0.1"));
        // JSON is YAML.
        new ObjectMapper().writeValue(home.resolve("conf/config.yaml").toFile(), all);
        Files.writeString(home.resolve("conf/log4j2.properties"), LOGGING);
        installLoopbackHttpServers();
        writeScripts(
                TaskExecutorProcessUtils.processSpecFromConfig(Configuration.fromMap(all)),
                all.getOrDefault("env.java.opts.taskmanager", ""));

        environment.putAll(moreEnvironment);
        environment.put("PATH", home.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        environment.put("FLINK_CONF_DIR", home.resolve("conf").toString());
        environment.put("FLINK_LIB_DIR", home.resolve("lib").toString());
        environment.put("FLINK_PLUGINS_DIR", Packages.flink().resolve("plugins").toString());
    }

    /** Puts the job jar where application mode looks for it, as deploy/Dockerfile does. */
    FlinkNode withJobJar() throws IOException {
        Files.copy(Packages.jobJar(), home.resolve("usrlib/freqtrack-job.jar"));
        return this;
    }

    /** Starts a script of bin/, or any program by its absolute path. */
    ChildProcess start(List<String> words) {
        ProcessBuilder command = new ProcessBuilder(new ArrayList<>(words)).directory(home.toFile());
        command.command().set(0, home.resolve("bin").resolve(words.get(0)).toString());
        command.environment().putAll(environment);
        return ChildProcess.start(command);
    }

    ChildProcess start(String... words) {
        return start(List.of(words));
    }

    /** Runs Flink's command-line client, and returns what it printed. */
    String flink(String... args) {
        List<String> words = new ArrayList<>(List.of("flink"));
        words.addAll(List.of(args));
        return Packages.succeeded(start(words)).out();
    }

    private void installLoopbackHttpServers() throws IOException {
        String name = LoopbackHttpServers.class.getName().replace('.', '/') + ".class";
        Path file = home.resolve("lib").resolve(name);
        Files.createDirectories(file.getParent());
        try (InputStream bytes = LoopbackHttpServers.class.getResourceAsStream("/" + name)) {
            Files.copy(bytes, file);
        }
    }

    private void writeScripts(TaskExecutorProcessSpec memory, String taskManagerOptions) throws IOException {
        // The servers' scripts take start-foreground first.
        String server = " --configDir \"$FLINK_CONF_DIR\" \"${@:2}\"";
        script("flink", "org.apache.flink.client.cli.CliFrontend \"$@\"");
        script("sql-gateway.sh", "org.apache.flink.table.gateway.SqlGateway \"${@:2}\"", "opt");
        script("jobmanager.sh", "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint" + server);
        script(
                "standalone-job.sh",
                "org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint" + server);
        script(
                "taskmanager.sh",
                ProcessMemoryUtils.generateJvmParametersStr(memory) + " " + taskManagerOptions
                        + " org.apache.flink.runtime.taskexecutor.TaskManagerRunner" + server + " "
                        + TaskExecutorProcessUtils.generateDynamicConfigsStr(memory));
    }

    private void script(String name, String rest, String... moreJarFolders) throws IOException {
        String classPath = Stream.concat(Stream.of("lib"), Stream.of(moreJarFolders))
                .map(folder -> Packages.flink().resolve(folder) + "/*" + File.pathSeparator)
                .collect(Collectors.joining());
        List<String> java = List.of(
                Packages.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "--add-exports=jdk.httpserver/sun.net.httpserver=ALL-UNNAMED",
                "-Dcom.sun.net.httpserver.HttpServerProvider=" + LoopbackHttpServers.class.getName(),
                "-Djava.io.tmpdir=" + home.resolve("tmp"),
                "-Dlog4j.configurationFile=" + home.resolve("conf/log4j2.properties"),
                "-cp",
                classPath + home.resolve("lib"));
        String quoted = java.stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        Path file = home.resolve("bin").resolve(name);
        Files.writeString(file, "#!/usr/bin/env bash\nexec " + quoted + " " + rest + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
