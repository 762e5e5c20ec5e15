package org.gaitstream.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "send",
        header = "Sends recording folders to Kafka.",
        description = "Each sending is a new recording, whose id is printed. Missing topics are created.",
        footer = {
            "%nExamples:",
            "  gaitstream send recordings/*",
            "  gaitstream send recordings/monday --real-time --bootstrap-servers kafka:9092"
        })
final class SendCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "RECORDING", description = "A recording's folder.")
    List<Path> recordings = new ArrayList<>();

    @Mixin
    SendOptions options = new SendOptions();

    @Override
    int run(Cleanup cleanup) throws InterruptedException {
        return options.send(recordings.stream().map(Source::folder).toList(), out(), err());
    }
}
