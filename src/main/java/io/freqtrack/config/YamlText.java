package io.freqtrack.config;

import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.reader.StreamReader;

/** From a file's bytes to YAML's tree of nodes. No object is built from the file, and no line of it is quoted. */
final class YamlText {
    private static final int MAX_DEPTH = 50;
    /** In the indentation or behind the key's colon. YAML takes it for a letter, so the key would change its level. */
    private static final Pattern NO_BREAK_SPACE_AS_SYNTAX = Pattern.compile("[ -]*+(?:[\\w.-]++:)?\\u00a0");

    private YamlText() {}

    /** Tells the encoding as YAML does: by the byte-order mark, or by the zeros around the first character. */
    static String decode(byte[] bytes) {
        int first = 0;
        for (int i = 0; i < 4; i++) {
            first = first << 8 | (i < bytes.length ? bytes[i] & 0xff : 1);
        }
        Charset charset = StandardCharsets.UTF_8;
        if (first >>> 16 == 0) {
            charset = Charset.forName("UTF-32BE");
        } else if ((first & 0xffff) == 0) {
            charset = Charset.forName("UTF-32LE");
        } else if (first >>> 16 == 0xfeff || first >>> 24 == 0) {
            charset = StandardCharsets.UTF_16BE;
        } else if (first >>> 16 == 0xfffe || (first & 0xff0000) == 0) {
            charset = StandardCharsets.UTF_16LE;
        }
        // Bytes of a legacy code page become U+FFFD, which is harmless in a comment and refused in a value.
        return new String(bytes, charset);
    }

    /** The tree, or null for a file with nothing in it. */
    static @Nullable Node parse(JobSource source) {
        String text = source.text().replaceAll("\r+\n?", "\n").replaceAll("(?m)^\ufeff+|\u001a\\s*+\\z", "");
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String fault = faultOf(lines.get(i));
            if (fault != null) {
                throw source.mistake(i + 1, fault);
            }
        }
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setNestingDepthLimit(MAX_DEPTH);
        // Aliases share nodes and are never expanded, so any number of them is safe.
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        try {
            return new Yaml(options).compose(new StringReader(text));
        } catch (MarkedYAMLException e) {
            Mark mark = markOf(e);
            String line = mark.getLine() < lines.size() ? lines.get(mark.getLine()) : "";
            throw source.mistake(Math.min(mark.getLine() + 1, lines.size()), explain(e, line));
        } catch (YAMLException | NumberFormatException e) {
            throw source.mistake(1, "this is not YAML, or it nests deeper than " + MAX_DEPTH + " levels");
        }
    }

    /** What YAML would report without its line, in a misleading way or not at all. */
    private static @Nullable String faultOf(String line) {
        if (!StreamReader.isPrintable(line)) {
            return "this holds a control character; a job file is YAML text in UTF-8";
        } else if (line.startsWith("```")) {
            return "this is a code fence from Markdown; remove it, and the closing one";
        } else if (NO_BREAK_SPACE_AS_SYNTAX.matcher(line).lookingAt()) {
            return "this holds a no-break space, as text copied from a page may; type plain spaces";
        }
        return null;
    }

    /** Something left open is noticed far below the line that opened it. */
    private static Mark markOf(MarkedYAMLException e) {
        boolean leftOpen = e.getContextMark() != null
                && String.valueOf(e.getContext()).matches(".*(quoted scalar|simple key|flow (mapping|sequence))");
        return leftOpen ? e.getContextMark() : e.getProblemMark();
    }

    /** SnakeYAML's own words are left out, since they may quote a part of a password. */
    private static String explain(MarkedYAMLException e, String line) {
        String problem = e.getContext() + " " + e.getProblem();
        if (problem.contains("(TAB)")) {
            return "YAML allows no tab here; use spaces";
        } else if (problem.contains("alias")) {
            return "a value that begins with * must be in quotes, as in match: \"*\", unless it names an &anchor above";
        } else if (problem.contains("single document")) {
            return "a second document begins here; a job file holds one, so remove the ---";
        } else if (problem.contains("escape")) {
            return "a backslash in double quotes begins an escape; use single quotes";
        } else if (problem.contains("quoted scalar")) {
            return "a quote that opens here is never closed";
        } else if (problem.contains("flow") && line.contains("${")) {
            return "inside { } or [ ] a variable must be in quotes, as in \"${NAME}\"";
        } else if (problem.contains("flow")) {
            return "the { or [ that opens here lacks a comma or its closing bracket";
        } else if (problem.contains("simple key")) {
            return "this is not 'key: value'; a colon and a space must follow the key";
        } else if (problem.contains("cannot start any token") || problem.contains("tag")) {
            return "a value that begins with @, `, % or ! must be in quotes";
        }
        return "this is not valid YAML: check that it is indented like its neighbours, that the line above has a space"
                + " after its colon, and that a value with ': ' or a quote in it is quoted as a whole";
    }
}
