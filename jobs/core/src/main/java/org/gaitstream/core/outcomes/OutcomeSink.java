package org.gaitstream.core.outcomes;

import org.gaitstream.core.flight.Jump;
import org.gaitstream.core.strides.Stride;

/** Where a recording's outcomes go. */
public interface OutcomeSink {
    void emit(Stride stride);

    void emit(Bout bout);

    void emit(Turn turn);

    void emit(Jump jump);

    void emit(Wear wear);
}
