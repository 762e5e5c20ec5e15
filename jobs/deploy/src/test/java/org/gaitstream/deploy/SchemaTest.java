package org.gaitstream.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SchemaTest {
    private static Crds crds;

    @BeforeEach
    void readSchemas() throws IOException {
        if (crds == null) {
            crds = new Crds(Tools.crds());
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyResourceFitsItsSchema(Overlay overlay) {
        assertThat(overlay.resources())
                .allSatisfy(resource -> assertThat(errors(resource)).isEmpty())
                .extracting(resource -> resource.get("kind").asText())
                .contains(
                        "FlinkDeployment",
                        "Kafka",
                        "KafkaNodePool",
                        "KafkaTopic",
                        "KafkaUser",
                        "NetworkPolicy",
                        "Role");
    }

    @ParameterizedTest
    @CsvSource({
        "FlinkDeployment, /spec/job, upgradMode, savepoint, upgradMode",
        "FlinkDeployment, /spec/job, upgradeMode, careful, upgradeMode",
        "FlinkDeployment, /spec/podTemplate/spec/containers/0/securityContext, readOnlyRoot, yes, readOnlyRoot",
        "Kafka, /spec/kafka/listeners/0, port, high, port",
        "KafkaUser, /spec/authorization/acls/0/resource, pattern, prefix, pattern",
        "NetworkPolicy, /spec/ingress/1/ports/0, prot, TCP, prot",
        "Deployment, /spec/template/spec/securityContext, runAsRoot, no, runAsRoot",
        "KafkaTopic, '', apiVersion, kafka.strimzi.io/v1beta2, no schema"
    })
    void aMistakeIsFound(String kind, String where, String field, String value, String named) {
        JsonNode resource = Overlay.PRODUCTION.all(kind).get(0);
        resource.withObject(JsonPointer.compile(where)).put(field, value);
        assertThat(errors(resource)).anyMatch(error -> error.contains(named));
    }

    private static List<String> errors(JsonNode resource) {
        return BuiltInKinds.errors(resource).orElseGet(() -> crds.errors(resource));
    }
}
