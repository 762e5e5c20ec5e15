package org.gaitstream.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.gaitstream.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/**
 * The job in a process of its own, with the production overlay's arguments, environment and Flink settings, against a
 * broker that enforces the overlay's ACLs. A folder stands in for the bucket, and there is no Kubernetes HA.
 */
class ProductionRunTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String SENDER = "gaitstream-sender";

    @TempDir
    Path folder;

    private Process job;

    @Test
    @Timeout(300)
    void theUsersMayDoTheirWorkAndTheAlertsMetricsExist() throws Exception {
        Launch launch = Launch.of(Overlay.PRODUCTION, Overlay.JOB);
        int metricsPort = SecuredBroker.freePort();
        try (SecuredBroker broker = new SecuredBroker(Overlay.PRODUCTION, folder)) {
            send(broker);
            start(launch, broker, metricsPort);
            try {
                read(broker);
                try (Admin admin = broker.admin()) {
                    await(
                            "offsets in the job's group",
                            () -> !admin.listConsumerGroupOffsets(
                                            launch.environment().get("GAITSTREAM_DEPLOYMENT"))
                                    .partitionsToOffsetAndMetadata()
                                    .get()
                                    .isEmpty());
                }
                checkMetrics(metricsPort);
            } finally {
                job.destroyForcibly().waitFor();
            }
        }
    }

    private void start(Launch launch, SecuredBroker broker, int metricsPort) throws IOException {
        launch.flink().remove("high-availability.type");
        launch.flink().put("execution.checkpointing.interval", "1s");
        launch.flink().put("metrics.reporter.prometheus.port", String.valueOf(metricsPort));
        launch.environment().replace("GAITSTREAM_BOOTSTRAP_SERVERS", broker.address);
        launch.environment().replace("GAITSTREAM_KAFKA_SSL_TRUSTSTORE_LOCATION", broker.certificate.toString());
        List<String> command = new ArrayList<>(List.of(
                Tools.jdk("java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                launch.mainClass()));
        command.addAll(launch.allArguments(folder));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("job.log").toFile());
        builder.environment().clear();
        builder.environment().putAll(launch.environment());
        job = builder.start();
    }

    /** A simulated person, and one record for the job to reject. */
    private static void send(SecuredBroker broker) throws Exception {
        Map<String, Object> client = broker.client(SENDER);
        try (var producer = new KafkaProducer<>(client, new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>("gaitstream.samples", "someone", "not Avro"))
                    .get();
            assertThatThrownBy(() -> producer.send(new ProducerRecord<>("gaitstream.strides", "someone", "a stride"))
                            .get())
                    .hasCauseInstanceOf(TopicAuthorizationException.class);
        }
        List<String> arguments = new ArrayList<>(
                List.of("simulate", "--duration=20", "--bootstrap-servers=" + client.remove("bootstrap.servers")));
        client.forEach((name, value) -> arguments.add("--kafka=" + name + "=" + value));
        assertThat(new CommandLine(Main.class).execute(arguments.toArray(String[]::new)))
                .isZero();
    }

    private void read(SecuredBroker broker) throws Exception {
        Map<String, Object> client = broker.client("gaitstream-reader");
        client.putAll(Map.of(
                "group.id", "gaitstream-reader", "isolation.level", "read_committed", "auto.offset.reset", "earliest"));
        Set<String> awaited = new HashSet<>(Set.of("gaitstream.poses", "gaitstream.strides", "gaitstream.summaries"));
        try (var consumer = new KafkaConsumer<>(client, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.subscribe(List.copyOf(awaited));
            await("committed results", () -> {
                consumer.poll(Duration.ofMillis(200)).forEach(record -> awaited.remove(record.topic()));
                return awaited.isEmpty();
            });
            assertThatThrownBy(() -> consumer.partitionsFor("gaitstream.samples"))
                    .isInstanceOf(TopicAuthorizationException.class);
        }
    }

    private static void checkMetrics(int port) throws IOException {
        List<String> series;
        try (InputStream page = URI.create("http://127.0.0.1:" + port + "/metrics")
                .toURL()
                .openConnection(Proxy.NO_PROXY)
                .getInputStream()) {
            series = new String(page.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.contains("job_name=\"gaitstream\""))
                    .toList();
        }
        List<String> used = Pattern.compile("flink_\\w+")
                .matcher(Files.readString(Tools.ROOT.resolve("k8s/monitoring/alerts.yaml")))
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(series).map(line -> line.substring(0, line.indexOf('{'))).containsAll(used);
        assertThat(series).anyMatch(line -> line.matches("\\w+_rejects\\{.*reason=\"malformed\".* 1\\.0"));
        assertThat(series).anyMatch(line -> line.matches("\\w+_numRestarts\\{.* 0\\.0"));
    }

    private void await(String what, Callable<Boolean> done) throws Exception {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!done.call()) {
            if (!job.isAlive() || Instant.now().isAfter(deadline)) {
                throw new AssertionError(
                        "No " + what + ". The job said:\n" + Files.readString(folder.resolve("job.log")));
            }
            Thread.sleep(100);
        }
    }
}
