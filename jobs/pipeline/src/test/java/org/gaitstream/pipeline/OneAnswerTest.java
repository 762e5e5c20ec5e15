package org.gaitstream.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.runtime.jobgraph.JobVertex;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.recording.Samples;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.schemas.SamplePacket;
import org.gaitstream.simulator.Scenario;
import org.gaitstream.simulator.Sensors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a real cluster, with seven simulated sensors. */
class OneAnswerTest {
    private static final Map<Placement, Samples> SAMPLES =
            Scenario.WALK.simulate(2, Sensors.lowerBody(100)).samples();

    private static Outcome expected;

    @BeforeAll
    static void runPlainly() throws Exception {
        Queue<OutputRecord> outputs = new ConcurrentLinkedQueue<>();
        List<Feed> feeds = List.of(feed(sender("plain", 25).whole()));
        try (LocalJob job = LocalJob.bounded(feeds, outputs::add, Settings.DEFAULTS, 1)) {
            job.await();
        }
        expected = Outcome.of(outputs);
    }

    @ParameterizedTest(name = "windows of {0} frames, parallelism {1}")
    @CsvSource({"7, 2", "1300, 3"})
    void packetsOrderWindowsAndParallelismChangeNothing(int windowFrames, int parallelism) throws Exception {
        Sender shuffled = sender("shuffled", 33);
        List<SamplePacket> packets = shuffled.packets();
        Collections.shuffle(packets, new Random(5));
        List<Feed> feeds = List.of(
                feed(sender("single", 1).whole()),
                feed(sender("whole", 10_000).whole()),
                feed(shuffled.around(packets)));

        Queue<OutputRecord> outputs = new ConcurrentLinkedQueue<>();
        try (Handover handover = new Handover(feeds, outputs::add);
                LocalJob job = LocalJob.start(new Configuration(), parallelism, env -> {
                    var input = env.fromSource(
                            new FeedSource(handover), WatermarkStrategy.noWatermarks(), "feeds", InputRecord.TYPE);
                    Pipeline.results(input, Settings.DEFAULTS, Patience.UNLIMITED, windowFrames)
                            .sinkTo(handover.sink());
                })) {
            job.await();
        }

        Outcome outcome = Outcome.of(outputs);
        for (String subject : List.of("single", "whole", "shuffled")) {
            assertThat(outcome.only(subject, "walk").summary().getError()).isNull();
            outcome.only(subject, "walk").assertSameAnswerAs(expected);
        }
    }

    @Test
    void theKafkaJobShufflesOnce() {
        StreamExecutionEnvironment env =
                new StreamExecutionEnvironment(new Configuration().set(PipelineOptions.AUTO_GENERATE_UIDS, false));
        env.enableCheckpointing(1_000);
        KafkaJob.wire(env, "127.0.0.1:1", "test", Settings.DEFAULTS);

        List<JobVertex> tasks = env.getStreamGraph().getJobGraph().getVerticesSortedTopologicallyFromSources();

        assertThat(tasks).hasSize(2).allMatch(task -> task.getMaxParallelism() == Pipeline.MAX_PARALLELISM);
        assertThat(tasks.get(1).getName()).startsWith("track -> align -> solve -> results");
    }

    private static Sender sender(String subject, int packetSamples) {
        return new Sender(subject, "walk", SAMPLES, packetSamples, true);
    }

    private static Feed feed(List<SpecificRecord> records) {
        Iterator<InputRecord> inputs =
                records.stream().map(record -> Sender.input(record, 0)).toList().iterator();
        return new Feed() {
            @Override
            public InputRecord next() {
                return inputs.hasNext() ? inputs.next() : null;
            }

            @Override
            public void close() {}
        };
    }
}
