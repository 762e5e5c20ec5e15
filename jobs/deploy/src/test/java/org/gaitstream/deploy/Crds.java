package org.gaitstream.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The schemas of custom resources, closed to unknown fields as under Kubernetes' strict validation. */
final class Crds {
    private final Map<String, Schema> schemas = new HashMap<>();

    Crds(Path folder) throws IOException {
        SchemaRegistry registry = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_4);
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file :
                    files.filter(f -> f.toString().matches(".*\\.ya?ml")).toList()) {
                JsonNode spec = Yaml.read(file).get("spec");
                for (JsonNode version : spec.get("versions")) {
                    ObjectNode schema = version.withObject("/schema/openAPIV3Schema");
                    close(schema);
                    Stream.of("apiVersion", "kind", "metadata").forEach(schema.withObject("/properties")::putObject);
                    schemas.put(
                            spec.get("group").asText() + "/"
                                    + version.get("name").asText() + " "
                                    + spec.at("/names/kind").asText(),
                            registry.getSchema(schema));
                }
            }
        }
    }

    List<String> errors(JsonNode resource) {
        String type =
                resource.get("apiVersion").asText() + " " + resource.get("kind").asText();
        return schemas.containsKey(type)
                ? schemas.get(type).validate(resource).stream()
                        .map(Object::toString)
                        .toList()
                : List.of("no schema for " + type);
    }

    private static void close(JsonNode node) {
        if (!(node instanceof ObjectNode schema)) {
            return;
        }
        if (schema.has("properties")
                && !schema.has("additionalProperties")
                && !schema.path("x-kubernetes-preserve-unknown-fields").asBoolean()) {
            schema.put("additionalProperties", false);
        }
        schema.path("properties").forEach(Crds::close);
        close(schema.path("items"));
        close(schema.path("additionalProperties"));
    }
}
