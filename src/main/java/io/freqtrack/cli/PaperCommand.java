package io.freqtrack.cli;

import io.freqtrack.UsageException;
import io.freqtrack.cli.console.Progress;
import io.freqtrack.paper.Report;
import io.freqtrack.paper.Study;
import io.freqtrack.plot.Figure;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "paper",
        sortOptions = false,
        description = {
            "Reproduce the tables and figures of Kennedy's paper.",
            "It writes tables.csv and report.html, and exits with 1 if a number misses its tolerance."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PaperCommand implements Callable<Integer> {
    private static final int DEFAULT_TRIALS = 1000;
    private static final int MAX_TRIALS = 1_000_000;

    @ParentCommand
    private Main main;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "Where to write. It is made if need be.")
    private Path out;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same result on any number of cores (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(names = "--trials", paramLabel = "N", description = "The trials of each run (default: ${DEFAULT-VALUE}).")
    private int trials = DEFAULT_TRIALS;

    @Override
    public Integer call() throws IOException {
        if (trials < 1 || trials > MAX_TRIALS) {
            throw new UsageException("--trials must be from 1 to " + MAX_TRIALS + ", got " + trials);
        }
        Path tables = out.resolve("tables.csv");
        Path report = out.resolve("report.html");
        prepare(tables, report);
        List<String> misses;
        try (Progress progress =
                new Progress(main.console().err(), "paper", Study.work(trials) + Report.work(trials), "trials")) {
            Study study = new Study(seed, trials, progress::advance);
            misses = study.misses();
            Files.writeString(tables, study.csv());
            Files.writeString(report, Report.html(study, progress::advance));
        }
        misses.forEach(main.console()::message);
        if (!misses.isEmpty() && trials < DEFAULT_TRIALS) {
            main.console().message("With under " + DEFAULT_TRIALS + " trials, a miss can be chance.");
        }
        main.console()
                .out()
                .println((Study.figureCount() - misses.size()) + " of " + Study.figureCount()
                        + " figures are within their tolerances.");
        main.console().message("Wrote " + tables + " and " + report + ".");
        return misses.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    /** Finds what would fail at the end, before the trials. */
    private void prepare(Path... files) throws IOException {
        Figure.checkGraphics();
        try {
            Files.createDirectories(out);
        } catch (FileSystemException e) {
            throw new UsageException("--out: cannot make the directory " + out + "; choose another", e);
        }
        for (Path file : files) {
            if (Files.isDirectory(file) || !Files.isWritable(Files.exists(file) ? file : out)) {
                throw new UsageException("--out: cannot write " + file + "; choose another directory");
            }
        }
    }
}
