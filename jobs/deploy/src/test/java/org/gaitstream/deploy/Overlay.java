package org.gaitstream.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** An overlay, as kustomize renders it. */
enum Overlay {
    DEV,
    PRODUCTION;

    static final String JOB = "gaitstream-job";
    static final String BACKFILL = "gaitstream-backfill";

    private static final Map<Overlay, String> RENDERED = new ConcurrentHashMap<>();

    List<JsonNode> resources() {
        return Yaml.documents(RENDERED.computeIfAbsent(this, Overlay::render));
    }

    List<JsonNode> all(String kind) {
        return resources().stream()
                .filter(resource -> resource.get("kind").asText().equals(kind))
                .toList();
    }

    JsonNode one(String kind, String name) {
        return all(kind).stream()
                .filter(resource -> name(resource).equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(this + " has no " + kind + " " + name));
    }

    JsonNode kafka() {
        return one("Kafka", "gaitstream").at("/spec/kafka");
    }

    static String name(JsonNode resource) {
        return resource.at("/metadata/name").asText();
    }

    /** Some builds of kubectl first ask a cluster for its version. A kubeconfig that does not exist stops that. */
    private String render() {
        return Tools.run(
                "kubectl", "kustomize", "--kubeconfig=no-cluster", "k8s/overlays/" + name().toLowerCase(Locale.ROOT));
    }
}
