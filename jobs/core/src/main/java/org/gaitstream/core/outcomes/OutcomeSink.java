package org.gaitstream.core.outcomes;

import org.gaitstream.core.strides.Stride;

/** Where a recording's outcomes go. */
public interface OutcomeSink {
    void emit(Stride stride);

    default void emit(Bout bout) {}

    default void emit(Turn turn) {}

    default void emit(Wear wear) {}
}
