package io.freqtrack.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "completion",
        description = {"Print the completion script for bash and zsh.", "To use it: source <(freqtrack completion)"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CompletionCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Override
    public Integer call() {
        main.console().out().println(AutoComplete.bash("freqtrack", main.commandLine(Main.COMMANDS)));
        return ExitCode.OK;
    }
}
