package io.freqtrack.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import picocli.CommandLine.Model.CommandSpec;

/** Shows the commands and their flags to tests in other packages. */
public final class CommandTree {
    private CommandTree() {}

    public static CommandSpec whole() {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
        return new Main(InputStream.nullInputStream(), nowhere, nowhere)
                .commandLine(Main.COMMANDS)
                .getCommandSpec();
    }
}
