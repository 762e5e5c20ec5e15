package org.gaitstream.pipeline;

import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Reads the job jar's arguments and environment, and connects to nothing. */
final class JobArguments {
    private JobArguments() {}

    /** The commands of the job jar, whose options the environment and a file can set. */
    static List<Object> jobs() {
        return List.of(new RunCommand());
    }

    /** The command that the arguments ask for, with its options set, or a {@link ParameterException}. */
    static CommandLine parse(List<String> arguments, Map<String, String> environment) {
        CommandLine line = new CommandLine(new RunCommand())
                .setExpandAtFiles(false)
                .setDefaultValueProvider(new Layers(environment));
        try {
            line.parseArgs(arguments.toArray(String[]::new));
            return line;
        } catch (ParameterException wrong) {
            // Flink logs what is thrown with all its causes.
            throw new ParameterException(line, Secrets.messageOf(wrong, arguments));
        }
    }
}
