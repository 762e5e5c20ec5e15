package org.gaitstream.pipeline.serialization;

import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** Moves the values of one type. It has no state, so threads may share it. */
interface Codec {
    void write(Object value, DataOutputView out) throws IOException;

    Object read(DataInputView in) throws IOException;

    /** A value that shares nothing mutable with this one. */
    default Object copy(Object value) {
        return value;
    }

    /** A field or an element, which may be null unless it is primitive. */
    record Slot(Codec codec, boolean nullable) {
        void write(@Nullable Object value, DataOutputView out) throws IOException {
            if (nullable) {
                out.writeBoolean(value != null);
            }
            if (value != null) {
                codec.write(value, out);
            }
        }

        @Nullable
        Object read(DataInputView in) throws IOException {
            return !nullable || in.readBoolean() ? codec.read(in) : null;
        }

        @Nullable
        Object copy(@Nullable Object value) {
            return value == null ? null : codec.copy(value);
        }
    }
}
