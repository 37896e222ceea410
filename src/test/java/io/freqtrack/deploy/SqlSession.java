package io.freqtrack.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;

/** Runs the files in jobs/sql as Flink's SQL client does, in streaming mode, up to the topics' present ends. */
final class SqlSession {
    private static final Pattern SET = Pattern.compile("SET '(.*)' = '(.*)'");
    private static final String FROM_START = "'scan.startup.mode' = 'earliest-offset',";

    private final TableEnvironment tables =
            StreamTableEnvironment.create(StreamExecutionEnvironment.getExecutionEnvironment());
    private final Map<String, String> literals;

    /** @param literals what to put in place of each default address and topic name */
    SqlSession(Map<String, String> literals) throws IOException {
        this.literals = literals;
        runFile("tables.sql");
    }

    /** Returns the rows of the file's last statement. */
    List<Row> runFile(String name) throws IOException {
        List<Row> rows = List.of();
        for (String statement : statements(name)) {
            Matcher set = SET.matcher(statement);
            if (set.matches()) {
                tables.getConfig().set(set.group(1), set.group(2));
            } else {
                rows = run(statement);
            }
        }
        return rows;
    }

    /** Returns the rows that are left once every update is applied. */
    List<Row> run(String statement) {
        List<Row> rows = new ArrayList<>();
        tables.executeSql(statement).collect().forEachRemaining(row -> {
            boolean added = row.getKind() == RowKind.INSERT || row.getKind() == RowKind.UPDATE_AFTER;
            row.setKind(RowKind.INSERT);
            assertThat(added ? rows.add(row) : rows.remove(row)).isTrue();
        });
        return rows;
    }

    private List<String> statements(String name) throws IOException {
        String text = Files.readString(Path.of("jobs/sql", name))
                .replaceAll("(?m)^--.*$", "")
                .replace(FROM_START, FROM_START + " 'scan.bounded.mode' = 'latest-offset',");
        for (Map.Entry<String, String> literal : literals.entrySet()) {
            text = text.replace("'" + literal.getKey() + "'", "'" + literal.getValue() + "'");
        }
        return Pattern.compile(";")
                .splitAsStream(text)
                .map(String::strip)
                .filter(statement -> !statement.isEmpty())
                .toList();
    }
}
