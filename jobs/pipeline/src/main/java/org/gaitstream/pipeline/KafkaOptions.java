package org.gaitstream.pipeline;

import org.gaitstream.schemas.Topic;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Where the topics are, as a picocli mixin. */
public final class KafkaOptions {
    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "Kafka brokers, separated by commas. Default: ${DEFAULT-VALUE}.")
    private String bootstrapServers = "localhost:9092";

    @Option(
            names = "--topic-prefix",
            paramLabel = "PREFIX",
            converter = Prefix.class,
            description = "The topics are PREFIX.samples, PREFIX.poses and so on. Default: ${DEFAULT-VALUE}.")
    private String topicPrefix = Topic.DEFAULT_PREFIX;

    public String bootstrapServers() {
        return bootstrapServers;
    }

    public String topicPrefix() {
        return topicPrefix;
    }

    static final class Prefix implements ITypeConverter<String> {
        @Override
        public String convert(String prefix) {
            if (!prefix.matches("[A-Za-z0-9._-]{1,200}")) {
                throw new TypeConversionException(
                        "a prefix has 1 to 200 letters, digits, dots, hyphens or underscores");
            }
            return prefix;
        }
    }
}
