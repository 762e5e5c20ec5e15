package org.gaitstream.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.gaitstream.pipeline.serialization.ByNameType;
import org.jspecify.annotations.Nullable;

/** One kind of a subject's state, by name. Its failures are {@link FlinkFailure}s. */
final class Shelf<T> {
    private final MapState<String, T> state;

    Shelf(RuntimeContext runtime, String name, Class<T> type) {
        state = runtime.getMapState(new MapStateDescriptor<>(name, Types.STRING, ByNameType.from(type)));
    }

    @Nullable
    T get(String key) {
        return FlinkFailure.call(() -> state.get(key));
    }

    void put(String key, T value) {
        FlinkFailure.run(() -> state.put(key, value));
    }

    void remove(String key) {
        FlinkFailure.run(() -> state.remove(key));
    }

    /** A sorted copy, so that the shelf may change meanwhile and every state backend gives the same order. */
    List<String> keys() {
        List<String> keys = new ArrayList<>();
        FlinkFailure.run(() -> state.keys().forEach(keys::add));
        Collections.sort(keys);
        return keys;
    }
}
