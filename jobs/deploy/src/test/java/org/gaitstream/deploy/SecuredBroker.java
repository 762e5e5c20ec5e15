package org.gaitstream.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.Feature;
import org.apache.kafka.server.common.MetadataVersion;

/** A real broker on loopback with TLS and SCRAM, and with an overlay's settings, topics, users and ACLs. */
final class SecuredBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final String PASSWORD = "for-this-test";

    final String address = HOST + ":" + freePort();
    final Path certificate;

    private final String inside = HOST + ":" + freePort();
    private final KafkaRaftServer server;

    SecuredBroker(Overlay overlay, Path folder) throws Exception {
        Path keys = folder.resolve("broker.p12");
        certificate = folder.resolve("ca.crt");
        keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "san=ip:" + HOST);
        keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
        String data = folder.resolve("kafka").toString();
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setSupportedFeatures(Feature.PRODUCTION_FEATURES)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .setScramArguments(overlay.all("KafkaUser").stream()
                        .map(user -> "SCRAM-SHA-512=[name=" + Overlay.name(user) + ",password=" + PASSWORD + "]")
                        .toList())
                .setNodeId(1)
                .setClusterId("Z2FpdHN0cmVhbS1sb2NhbA")
                .setControllerListenerName("CONTROLLER")
                .setMetadataLogDirectory(data)
                .setDirectories(List.of(data))
                .run();
        server = new KafkaRaftServer(KafkaConfig.fromProps(settings(overlay, data, keys), false), Time.SYSTEM);
        server.startup();
        try (Admin admin = admin()) {
            admin.createAcls(acls(overlay)).all().get();
            admin.createTopics(overlay.all("KafkaTopic").stream()
                            .map(topic -> new NewTopic(Overlay.name(topic), 2, (short) 1)
                                    .configs(Yaml.map(topic.at("/spec/config"))))
                            .toList())
                    .all()
                    .get();
        }
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** What Strimzi puts under sasl.jaas.config in a user's Secret. */
    static String login(String user) {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"" + user + "\" password=\""
                + PASSWORD + "\";";
    }

    Map<String, Object> client(String user) {
        return new HashMap<>(Map.of(
                "bootstrap.servers",
                address,
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "SCRAM-SHA-512",
                "sasl.jaas.config",
                login(user),
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.location",
                certificate.toString()));
    }

    Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", inside));
    }

    private static void keytool(Path keys, String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of("-keystore", keys.toString(), "-storepass", PASSWORD));
        Tools.run(Tools.jdk("keytool"), all.toArray(String[]::new));
    }

    private Properties settings(Overlay overlay, String data, Path keys) throws IOException {
        String controller = HOST + ":" + freePort();
        Properties settings = new Properties();
        Yaml.map(overlay.kafka().get("config"))
                .forEach((name, value) ->
                        settings.put(name, name.matches(".*(replication.factor|replicas|isr)") ? "1" : value));
        settings.putAll(Map.of(
                "process.roles", "broker,controller",
                "node.id", "1",
                "log.dirs", data,
                "listeners", "TLS://" + address + ",INSIDE://" + inside + ",CONTROLLER://" + controller,
                "listener.security.protocol.map", "TLS:SASL_SSL,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name", "INSIDE",
                "controller.listener.names", "CONTROLLER",
                "controller.quorum.voters", "1@" + controller));
        settings.putAll(Map.of(
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:ANONYMOUS",
                "sasl.enabled.mechanisms",
                "SCRAM-SHA-512",
                "listener.name.tls.scram-sha-512.sasl.jaas.config",
                login("broker"),
                "ssl.keystore.location",
                keys.toString(),
                "ssl.keystore.password",
                PASSWORD));
        settings.putAll(Map.of(
                "offsets.topic.num.partitions", "1",
                "transaction.state.log.num.partitions", "1",
                "group.initial.rebalance.delay.ms", "0",
                "controlled.shutdown.enable", "false",
                "broker.heartbeat.interval.ms", "200"));
        return settings;
    }

    private static List<AclBinding> acls(Overlay overlay) {
        List<AclBinding> bindings = new ArrayList<>();
        for (JsonNode user : overlay.all("KafkaUser")) {
            for (JsonNode acl : user.at("/spec/authorization/acls")) {
                JsonNode resource = acl.get("resource");
                ResourcePattern pattern = new ResourcePattern(
                        ResourceType.fromString(resource.get("type").asText().replace("Id", "_id")),
                        resource.get("name").asText(),
                        resource.path("patternType").asText().equals("prefix")
                                ? PatternType.PREFIXED
                                : PatternType.LITERAL);
                for (String operation : Yaml.list(acl.get("operations"))) {
                    bindings.add(new AclBinding(
                            pattern,
                            new AccessControlEntry(
                                    "User:" + Overlay.name(user),
                                    "*",
                                    AclOperation.fromString(operation),
                                    AclPermissionType.ALLOW)));
                }
            }
        }
        return bindings;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
