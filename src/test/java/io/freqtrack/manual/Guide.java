package io.freqtrack.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A page of {@code docs/guides}: the files that it prints, its commands with their output, and its pictures. */
record Guide(Path page, String text) {
    /** A block of code whose first line is a comment with a file's name. */
    private static final Pattern FILE = Pattern.compile("(?s)```(?:python|yaml)\n(# ([\\w.]+)\n.*?)```");

    private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ ((?:.*\\\\\n)*.*)\n((?:(?!\\$ |```).*\n)*)");
    private static final Pattern PICTURE = Pattern.compile("!\\[.*?]\\((.*?)\\)");

    /** A line of a terminal, and what the page shows under it. That is empty where the page leaves the output out. */
    record Step(String command, String shown) {}

    static Guide read(Path page) throws IOException {
        return new Guide(page, Files.readString(page));
    }

    Map<String, String> files() {
        Map<String, String> byName = new LinkedHashMap<>();
        FILE.matcher(text).results().forEach(block -> byName.put(block.group(2), block.group(1)));
        return byName;
    }

    List<Step> steps() {
        return COMMAND.matcher(text)
                .results()
                .map(step -> new Step(step.group(1).replace("\\\n", " "), step.group(2)))
                .toList();
    }

    List<Path> pictures() {
        return PICTURE.matcher(text)
                .results()
                .map(link -> page.resolveSibling(link.group(1)))
                .toList();
    }

    /** Writes the page again, with one output for each step in the place of those that it shows. */
    void rewrite(List<String> outputs) throws IOException {
        List<String> left = new ArrayList<>(outputs);
        Files.writeString(page, COMMAND.matcher(text).replaceAll(step -> {
            String output = left.remove(0);
            return Matcher.quoteReplacement(
                    "$ " + step.group(1) + "\n" + (step.group(2).isEmpty() ? "" : output));
        }));
    }
}
