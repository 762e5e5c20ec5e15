package org.gaitstream.pipeline;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.gaitstream.schemas.Topic;

/** Makes sure that a broker answers and has the job's topics. */
public final class Topics {
    private static final int ANSWER_MS = 5_000;
    private static final int CREATE_MS = 30_000;

    private Topics() {}

    /** Creates the missing topics, with the broker's default partitions and replicas, or throws a {@link BrokerException}. */
    public static void ensure(String bootstrapServers, String topicPrefix) {
        Admin admin = connect(bootstrapServers);
        try {
            Set<String> present = existing(admin, bootstrapServers);
            List<NewTopic> missing = Stream.concat(Stream.of(Topic.SAMPLES), Topic.outputs().stream())
                    .filter(topic -> !present.contains(topic.withPrefix(topicPrefix)))
                    .map(topic -> describe(topic, topicPrefix))
                    .toList();
            create(admin, missing, bootstrapServers);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BrokerException("Interrupted while waiting for Kafka at " + bootstrapServers + ".", e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static Admin connect(String bootstrapServers) {
        try {
            return Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers));
        } catch (KafkaException e) {
            throw new BrokerException(
                    "Cannot reach a Kafka broker at " + bootstrapServers
                            + ": it must be host:port, with a host that is known here.",
                    e);
        }
    }

    private static Set<String> existing(Admin admin, String bootstrapServers) throws InterruptedException {
        try {
            return admin.listTopics(new ListTopicsOptions().timeoutMs(ANSWER_MS))
                    .names()
                    .get();
        } catch (ExecutionException e) {
            String why = e.getCause() instanceof TimeoutException
                    ? "nothing answered within " + ANSWER_MS / 1000
                            + " s. Check --bootstrap-servers, or start one with `gaitstream broker`."
                    : cause(e);
            throw new BrokerException("Cannot reach a Kafka broker at " + bootstrapServers + ": " + why, e);
        }
    }

    private static NewTopic describe(Topic topic, String topicPrefix) {
        NewTopic described = new NewTopic(topic.withPrefix(topicPrefix), Optional.empty(), Optional.empty());
        // Silence is measured on the broker's clock, since a sender's may be anything.
        return topic == Topic.SAMPLES
                ? described.configs(Map.of(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime"))
                : described;
    }

    private static void create(Admin admin, List<NewTopic> missing, String bootstrapServers)
            throws InterruptedException {
        Map<String, ExecutionException> failures = new TreeMap<>();
        var options = new CreateTopicsOptions().timeoutMs(CREATE_MS);
        for (Map.Entry<String, KafkaFuture<Void>> created :
                admin.createTopics(missing, options).values().entrySet()) {
            try {
                created.getValue().get();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    failures.put(created.getKey(), e);
                }
            }
        }
        if (!failures.isEmpty()) {
            ExecutionException first = failures.values().iterator().next();
            throw new BrokerException(
                    "The Kafka broker at " + bootstrapServers + " lacks the topics "
                            + String.join(", ", failures.keySet()) + ", and they cannot be created: " + cause(first),
                    first);
        }
    }

    private static String cause(ExecutionException e) {
        return String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
    }
}
