package org.gaitstream.pipeline;

import org.gaitstream.core.body.Labelled;

/** An input record that cannot be used, and why. */
record Rejection(Reason reason, String message, InputRecord input) {
    enum Reason implements Labelled {
        MALFORMED,
        OVERSIZED,
        UNKNOWN_SCHEMA,
        WRONG_KEY,
        INVALID,
        NON_FINITE,
        UNKNOWN_RECORDING,
        UNKNOWN_SENSOR,
        LATE,
        CLOSED,
        TOO_MANY_RECORDINGS
    }
}
