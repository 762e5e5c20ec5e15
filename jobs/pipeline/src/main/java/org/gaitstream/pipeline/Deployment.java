package org.gaitstream.pipeline;

import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateBackendOptions;
import org.jspecify.annotations.Nullable;

/**
 * One running copy of the streaming job.
 *
 * @param name its consumer group and the prefix of its transactional ids, which no other copy may share
 * @param archive where the raw input is kept, if anywhere
 */
record Deployment(
        String name, Guarantee guarantee, @Nullable String archive) {
    private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(1);
    private static final Duration SHORT_BUFFER_TIMEOUT = Duration.ofMillis(5);

    /** The user's options, and our defaults for what neither they nor the cluster's configuration set. */
    Configuration onCluster(Configuration user, ReadableConfig cluster) {
        Configuration chosen = withDefaults(user, cluster);
        offer(chosen, cluster, StateBackendOptions.STATE_BACKEND, "rocksdb");
        offer(chosen, cluster, CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true);
        return chosen;
    }

    Configuration inThisProcess(Configuration user) {
        return withDefaults(user, new Configuration());
    }

    private Configuration withDefaults(Configuration user, ReadableConfig cluster) {
        Configuration chosen = new Configuration(user);
        offer(chosen, cluster, CheckpointingOptions.CHECKPOINTING_INTERVAL, CHECKPOINT_INTERVAL);
        if (guarantee == Guarantee.AT_LEAST_ONCE) {
            offer(chosen, cluster, ExecutionOptions.BUFFER_TIMEOUT, SHORT_BUFFER_TIMEOUT);
        }
        return chosen;
    }

    private static <T> void offer(Configuration chosen, ReadableConfig cluster, ConfigOption<T> option, T value) {
        if (!chosen.contains(option) && cluster.getOptional(option).isEmpty()) {
            chosen.set(option, value);
        }
    }
}
