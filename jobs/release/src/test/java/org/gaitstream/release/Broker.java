package org.gaitstream.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.Uuid;

/** A stock Kafka broker in a JVM of its own, which keeps its address and its data through a restart. */
final class Broker {
    static final int PARTITIONS = 2;
    /** Over twice the checkpoint interval, as the job demands. The job must abort what a fault leaves open. */
    static final long TRANSACTION_TIMEOUT_MS = Duration.ofDays(24).toMillis();

    private final Processes processes;
    private final String address;
    private final Path settings;

    Broker(Processes processes) throws IOException {
        this.processes = processes;
        address = Processes.HOST + ":" + processes.freePort();
        String controller = Processes.HOST + ":" + processes.freePort();
        settings = Files.writeString(processes.folder().resolve("broker.properties"), """
                process.roles=broker,controller
                node.id=1
                log.dirs=%s
                listeners=PLAINTEXT://%s,CONTROLLER://%s
                controller.listener.names=CONTROLLER
                controller.quorum.voters=1@%3$s
                num.partitions=%s
                auto.create.topics.enable=false
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=1
                transaction.max.timeout.ms=%s
                broker.heartbeat.interval.ms=500
                log.cleaner.dedupe.buffer.size=4194304
                """.formatted(
                        processes.folder().resolve("kafka"), address, controller, PARTITIONS, TRANSACTION_TIMEOUT_MS));
        String[] format = {"format", "--cluster-id=" + Uuid.randomUuid(), "--config=" + settings};
        PrintStream quiet = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        assertThat(StorageTool.execute(format, quiet)).isZero();
    }

    String address() {
        return address;
    }

    void start() throws IOException {
        processes.start("broker", Jars.kafka(), "kafka.Kafka", List.of(settings.toString()));
    }

    void awaitAnswer() throws Exception {
        Admin admin = Admin.create(Map.of("bootstrap.servers", address));
        try {
            processes.await("the broker", () -> {
                try {
                    admin.listTopics(new ListTopicsOptions().timeoutMs(2_000))
                            .names()
                            .get();
                    return true;
                } catch (ExecutionException e) {
                    throw new IOException(e);
                }
            });
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    void kill() {
        processes.kill("broker");
    }
}
