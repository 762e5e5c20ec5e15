package org.gaitstream.benchmarks;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The main class of benchmarks/run. */
@Command(
        name = "benchmarks/run",
        description = "Measures what gaitstream costs, on simulated people. Run it on an idle machine.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {Throughput.class, Latency.class, Scale.class, Kernels.class, Analyze.class})
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Benchmarks());
    }
}
