package org.gaitstream.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a deployment starts the job jar with. */
record Launch(String mainClass, List<String> arguments, Map<String, String> environment, Map<String, String> flink) {
    /** Each variable that comes from a Secret holds the login of the user whom the Secret is named after. */
    static Launch of(Overlay overlay, String deployment) {
        JsonNode spec = overlay.one("FlinkDeployment", deployment).get("spec");
        Map<String, String> environment = new TreeMap<>();
        for (JsonNode variable : spec.at("/podTemplate/spec/containers/0/env")) {
            environment.put(
                    variable.get("name").asText(),
                    variable.has("value")
                            ? variable.get("value").asText()
                            : SecuredBroker.login(
                                    variable.at("/valueFrom/secretKeyRef/name").asText()));
        }
        return new Launch(
                spec.at("/job/entryClass").asText(),
                Yaml.list(spec.at("/job/args")),
                environment,
                Yaml.map(spec.get("flinkConfiguration")));
    }

    /** Of a compose service whose command is {@code standalone-job --job-classname CLASS ARGUMENTS}. */
    static Launch of(JsonNode service) {
        List<String> command = Yaml.list(service.get("command"));
        Map<String, String> environment = Yaml.map(service.get("environment"));
        return new Launch(
                command.get(2),
                command.subList(3, command.size()),
                environment,
                Yaml.map(Yaml.documents(environment.get("FLINK_PROPERTIES")).get(0)));
    }

    /** With the Flink settings as flags, which the job checks by name and value, and a folder in place of S3 or a volume. */
    List<String> allArguments(Path buckets) {
        return Stream.concat(arguments.stream(), flink.entrySet().stream().map(setting -> "--flink=" + setting))
                .map(argument ->
                        argument.replaceFirst("s3://|file:///", buckets.toUri().toString()))
                .toList();
    }
}
