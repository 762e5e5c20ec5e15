package org.gaitstream.pipeline;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.schemas.Topic;

/** The graph between Kafka topics, exactly once. One sink writes every topic, so results and summary commit together. */
final class KafkaJob {
    /** Within the broker's default maximum of 15 minutes, which the connector's own default exceeds. */
    private static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(10);

    private KafkaJob() {}

    static void wire(StreamExecutionEnvironment env, String bootstrapServers, String topicPrefix, Settings settings) {
        KafkaSource<InputRecord> source = KafkaSource.<InputRecord>builder()
                .setBootstrapServers(bootstrapServers)
                .setTopics(Topic.SAMPLES.withPrefix(topicPrefix))
                .setGroupId(topicPrefix + ".job")
                // Without its state the job needs every open recording's start, so committed offsets are of no use.
                .setStartingOffsets(OffsetsInitializer.earliest())
                .setProperty(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed")
                .setDeserializer(new FromKafka())
                .build();
        KafkaSink<OutputRecord> sink = KafkaSink.<OutputRecord>builder()
                .setBootstrapServers(bootstrapServers)
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix(topicPrefix + ".results")
                .setProperty(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, Long.toString(TRANSACTION_TIMEOUT.toMillis()))
                .setProperty(ProducerConfig.BATCH_SIZE_CONFIG, Integer.toString(256 * 1024))
                .setRecordSerializer(new ToKafka(topicPrefix))
                .build();

        DataStream<InputRecord> input = env.fromSource(source, WatermarkStrategy.noWatermarks(), "samples")
                .uid("samples");
        Pipeline.results(input, settings, Patience.LIVE)
                .sinkTo(sink)
                .name("results")
                .uid("results");
    }

    private static final class FromKafka implements KafkaRecordDeserializationSchema<InputRecord> {
        private static final long serialVersionUID = 1;

        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<InputRecord> out) {
            out.collect(new InputRecord(
                    record.key(),
                    record.value(),
                    record.timestamp(),
                    record.topic(),
                    record.partition(),
                    record.offset()));
        }

        @Override
        public TypeInformation<InputRecord> getProducedType() {
            return InputRecord.TYPE;
        }
    }

    private static final class ToKafka implements KafkaRecordSerializationSchema<OutputRecord> {
        private static final long serialVersionUID = 1;

        private final Map<Topic, String> names = new EnumMap<>(Topic.class);

        ToKafka(String topicPrefix) {
            Topic.outputs().forEach(topic -> names.put(topic, topic.withPrefix(topicPrefix)));
        }

        /** Flink's timestamp means nothing here, so the producer stamps the record. */
        @Override
        public ProducerRecord<byte[], byte[]> serialize(OutputRecord record, KafkaSinkContext context, Long timestamp) {
            return new ProducerRecord<>(names.get(record.topic()), record.key(), record.value());
        }
    }
}
