package io.freqtrack.cli;

import io.freqtrack.KafkaSettings;
import io.freqtrack.Secrets;
import io.freqtrack.Text;
import io.freqtrack.config.ChannelRule;
import io.freqtrack.config.JobConfig;
import io.freqtrack.config.JobFile;
import io.freqtrack.config.Quantities;
import io.freqtrack.config.RuleText;
import io.freqtrack.job.check.JobChecks;
import io.freqtrack.local.LocalJob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "check",
        description = {
            "Check a job file, and show what it means.",
            "It needs no broker. Defaults and variables are filled in, and secrets are hidden."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Parameters(paramLabel = "JOB.yaml", description = "The job file.")
    private Path file;

    @Option(
            names = "--channel",
            paramLabel = "NAME",
            description = "Show only the rule that this channel gets. Repeat it for several.")
    private List<String> channels = new ArrayList<>();

    @Override
    public Integer call() {
        JobConfig job = JobFile.load(file);
        List<String> warnings = JobChecks.check(job);
        LocalJob.environment(job);
        if (channels.isEmpty()) {
            printJob(job);
            job.rules().forEach(rule -> printRule("rule", rule));
        }
        for (String channel : channels) {
            ChannelRule rule = job.ruleFor(channel);
            if (rule == null) {
                print(Text.quoted(channel) + " gets no rule, so its blocks become dead letters");
            } else {
                printRule(Text.quoted(channel) + " gets the rule", rule);
            }
        }
        warnings.forEach(main.console()::message);
        main.console().message(file + " is valid.");
        return ExitCode.OK;
    }

    private void printJob(JobConfig job) {
        print("job " + job.name() + ": " + job.delivery() + ", idleAfter " + Quantities.format(job.idleAfter())
                + ", forgetAfter " + Quantities.format(job.forgetAfter())
                + (job.stateBudgetBytes() == null ? "" : ", stateBudget " + job.stateBudgetBytes() + " bytes"));
        KafkaSettings kafka = job.kafka();
        String framing = kafka.registry() == null ? "plain" : "confluent, registry " + kafka.registry();
        print("kafka " + kafka.bootstrapServers() + ": framing " + framing + ", partitions " + kafka.partitions());
        print("  " + kafka.input() + " -> " + String.join(", ", kafka.tracks(), kafka.errors(), kafka.deadLetters())
                + (job.writesReadings() ? ", " + kafka.readings() : "")
                + (job.writesSpectra() ? ", " + kafka.spectra() : ""));
        printOptions(kafka.properties());
        if (!job.flink().isEmpty()) {
            print("flink");
            printOptions(job.flink());
        }
    }

    private void printOptions(Map<String, String> options) {
        options.forEach((key, value) -> print("  " + key + ": " + Secrets.shown(key, value)));
    }

    private void printRule(String lead, ChannelRule rule) {
        RuleText.lines(lead, rule).forEach(this::print);
    }

    private void print(String line) {
        main.console().out().println(Text.printable(line));
    }
}
