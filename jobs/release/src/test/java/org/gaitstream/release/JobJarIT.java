package org.gaitstream.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class JobJarIT {
    private final List<String> shipped = Jars.classes(Jars.JOB);

    private final Set<String> cluster =
            Jars.flink().stream().flatMap(jar -> Jars.classes(jar).stream()).collect(Collectors.toSet());

    @Test
    void holdsNothingOfFlinkButConnectorsAndFormats() {
        assertThat(shipped.stream().filter(name -> name.startsWith("org/apache/flink/")))
                .isNotEmpty()
                .allMatch(name -> name.matches("org/apache/flink/(connector|streaming/connectors|formats|avro)/.*"
                        + "|org/apache/flink/streaming/util/serialization/.*"))
                .noneMatch(cluster::contains);
    }

    @Test
    void leavesLoggingAndRocksDbToTheCluster() {
        assertThat(shipped).noneMatch(name -> name.matches("org/(slf4j|rocksdb|apache/logging)/.*"));
    }

    @Test
    void bringsWhatTheClusterOfTheDrillLacks() {
        for (String library : List.of("org/gaitstream/", "org/apache/kafka/", "org/apache/avro/")) {
            assertThat(shipped.stream().filter(name -> name.startsWith(library)))
                    .isNotEmpty();
            assertThat(cluster.stream().filter(name -> name.startsWith(library)))
                    .isEmpty();
        }
    }
}
