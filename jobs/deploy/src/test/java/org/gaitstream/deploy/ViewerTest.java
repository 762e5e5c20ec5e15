package org.gaitstream.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.gaitstream.cli.Main;
import org.gaitstream.schemas.Topic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** The viewer's manifests and compose service against the command and against each other. */
class ViewerTest {
    private static final String VIEWER = "gaitstream-viewer";

    private static ParseResult view(JsonNode arguments) {
        ParseResult view = new CommandLine(Main.class)
                .parseArgs(Yaml.list(arguments).toArray(String[]::new))
                .subcommand();
        assertThat(view.commandSpec().name()).isEqualTo("view");
        assertThat(view.hasMatchedOption("--token")).isFalse();
        return view;
    }

    private static int port(ParseResult view) {
        return view.commandSpec().findOption("--port").<Integer>getValue();
    }

    @ParameterizedTest
    @EnumSource
    void theServiceAndThePoliciesLeadToItsPort(Overlay overlay) {
        JsonNode pod = overlay.one("Deployment", VIEWER).at("/spec/template");
        JsonNode container = pod.at("/spec/containers/0");
        JsonNode service = overlay.one("Service", VIEWER).get("spec");
        JsonNode policy = overlay.one("NetworkPolicy", VIEWER).get("spec");
        assertThat(port(view(container.get("args"))))
                .isEqualTo(container.at("/ports/0/containerPort").asInt())
                .isEqualTo(policy.at("/ingress/0/ports/0/port").asInt());
        assertThat(service.at("/ports/0/targetPort")).isEqualTo(container.at("/ports/0/name"));
        assertThat(Yaml.map(pod.at("/metadata/labels")))
                .containsAllEntriesOf(Yaml.map(service.get("selector")))
                .containsAllEntriesOf(Yaml.map(policy.at("/podSelector/matchLabels")))
                .containsAllEntriesOf(
                        Yaml.map(overlay.kafka().at("/listeners/0/networkPolicyPeers/0/podSelector/matchLabels")));
    }

    @ParameterizedTest
    @EnumSource
    void itsSecretsAreItsOwnAndItsUserOnlyReadsResults(Overlay overlay) {
        assertThat(overlay.one("Deployment", VIEWER).at("/spec/template/spec/containers/0/env"))
                .filteredOn(variable -> variable.has("valueFrom"))
                .extracting(variable -> variable.get("name").asText() + " "
                        + variable.at("/valueFrom/secretKeyRef/name").asText())
                .containsExactly(
                        "GAITSTREAM_KAFKA_SASL_JAAS_CONFIG " + VIEWER, "GAITSTREAM_TOKEN " + VIEWER + "-token");
        assertThat(overlay.one("KafkaUser", VIEWER).at("/spec/authorization/acls"))
                .allSatisfy(acl -> assertThat(Yaml.list(acl.get("operations"))).containsExactly("Read"))
                .extracting(acl -> acl.at("/resource/name").asText())
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(Topic.POSES, Topic.STRIDES, Topic.DAYS, Topic.QUALITY, Topic.SUMMARIES)
                                .map(topic -> topic.withPrefix(Topic.DEFAULT_PREFIX))
                                .toList());
    }

    @Test
    void composePublishesItOnLoopbackAndDemandsAToken() {
        JsonNode services = Yaml.read(Tools.ROOT.resolve("docker/compose.yaml")).get("services");
        ParseResult view = view(services.at("/viewer/command"));
        assertThat(view.matchedOptionValue("--bootstrap-servers", ""))
                .isEqualTo(services.at("/jobmanager/environment/GAITSTREAM_BOOTSTRAP_SERVERS")
                        .asText());
        assertThat(Yaml.list(services.at("/viewer/ports"))).containsExactly("127.0.0.1:8090:" + port(view));
        assertThat(services.at("/viewer/environment/GAITSTREAM_TOKEN").asText()).startsWith("${GAITSTREAM_TOKEN:?");
    }
}
