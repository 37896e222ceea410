package io.freqtrack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.FailureException;
import io.freqtrack.UsageException;
import io.freqtrack.cli.console.Console;
import io.freqtrack.cli.console.Failures;
import io.freqtrack.cli.console.Logs;
import io.freqtrack.cli.console.StandardOutput;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.config.Quantities;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The {@code freqtrack} command. Its subcommands reach the {@link Console} through their {@code @ParentCommand}. */
@Command(
        name = "freqtrack",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        description =
                "Finds radio signals and tracks their frequency, in a recording or as an Apache Flink job on Kafka.",
        footer = {
            "",
            "Start with 'freqtrack demo', or 'freqtrack estimate FILE --auto --plot a.png'.",
            "'freqtrack COMMAND --help' explains a command.",
            "Numbers and durations take suffixes: 2.4M, 48k, 500ms, 10min.",
            "Exit codes: 0 success, 2 a mistake in the call or its input, 1 anything else.",
            "FREQTRACK_LOG=FILE keeps the full log of Kafka and Flink; - is standard error."
        })
public final class Main implements Callable<Integer> {
    /** In the order of the help. */
    static final List<String> COMMANDS = List.of(
            "demo",
            "scan",
            "estimate",
            "stability",
            "design",
            "broker",
            "check",
            "run",
            "ingest",
            "simulate",
            "tail",
            "watch",
            "paper",
            "completion");

    private final Console console;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    Main(InputStream in, PrintStream out, PrintStream err) {
        console = new Console(in, out, err);
    }

    public static void main(String[] args) {
        PrintStream out = new StandardOutput();
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        try {
            Logs.configure(namesCommand(args) ? args[0] : "freqtrack");
        } catch (UsageException e) {
            System.exit(Failures.report(e, new Console(System.in, out, err)));
        }
        StopSignal.ownProcess();
        System.exit(run(args, System.in, out, err));
    }

    /** Runs one command, and returns its exit code. */
    public static int run(String[] args, InputStream in, PrintStream out, PrintStream err) {
        if (args.length > 0 && args[0].equals("help")) {
            return run(args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"}, in, out, err);
        }
        Main main = new Main(in, out, err);
        try {
            int exitCode = main.commandLine(namesCommand(args) ? List.of(args[0]) : COMMANDS)
                    .execute(args);
            if (exitCode == ExitCode.OK) {
                // Output that was lost is no success.
                main.console.outClosed();
            }
            return exitCode;
        } catch (FailureException | OutOfMemoryError | LinkageError e) {
            return Failures.report(e, main.console);
        } finally {
            out.flush();
        }
    }

    /** Without a command there is only the help to give. */
    @Override
    public Integer call() {
        spec.commandLine().usage(console.err());
        return ExitCode.USAGE;
    }

    Console console() {
        return console;
    }

    CommandLine commandLine(List<String> commands) {
        CommandLine line = new CommandLine(this);
        for (String name : commands) {
            line.addSubcommand(name, withHelp(new CommandLine(commandClass(name))));
        }
        // Settings reach only the subcommands that are there by now.
        convert(line, Quantities::number, Double.class, double.class);
        convert(line, Quantities::integer, Long.class, long.class);
        convert(line, Quantities::smallInteger, Integer.class, int.class);
        convert(line, Quantities::duration, Duration.class, Duration.class);
        return line.setOut(new PrintWriter(console.out(), true, UTF_8))
                .setErr(new PrintWriter(console.err(), true, UTF_8))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, args) -> Failures.reportMistake(mistake, console))
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, console));
    }

    private static boolean namesCommand(String[] args) {
        return args.length > 0 && COMMANDS.contains(args[0]);
    }

    /** Only the class that is asked for is loaded, so a command pays for no other's libraries. */
    private static Class<?> commandClass(String name) {
        return switch (name) {
            case "demo" -> DemoCommand.class;
            case "scan" -> ScanCommand.class;
            case "estimate" -> EstimateCommand.class;
            case "stability" -> StabilityCommand.class;
            case "design" -> DesignCommand.class;
            case "broker" -> BrokerCommand.class;
            case "check" -> CheckCommand.class;
            case "run" -> RunCommand.class;
            case "ingest" -> IngestCommand.class;
            case "simulate" -> SimulateCommand.class;
            case "tail" -> TailCommand.class;
            case "watch" -> WatchCommand.class;
            case "paper" -> PaperCommand.class;
            case "completion" -> CompletionCommand.class;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static CommandLine withHelp(CommandLine command) {
        CommandSpec commandSpec = command.getCommandSpec();
        if (commandSpec.findOption("--help") == null) {
            commandSpec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help and exit.")
                    .build());
        }
        return command;
    }

    private static <T> void convert(CommandLine line, Function<String, T> parser, Class<T> boxed, Class<T> plain) {
        CommandLine.ITypeConverter<T> converter = text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
        line.registerConverter(boxed, converter).registerConverter(plain, converter);
    }

    /** The version in the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"freqtrack " + (version == null ? "(not packaged)" : version)};
        }
    }
}
