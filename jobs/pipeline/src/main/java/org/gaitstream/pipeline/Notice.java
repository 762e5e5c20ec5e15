package org.gaitstream.pipeline;

import org.gaitstream.core.recording.Method;
import org.gaitstream.core.recording.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Anything but frames that the track stage passes on. Exactly one part is set, and the method comes with the opening.
 * Notices travel with the frames, so that a recording's summary follows all else and can count it.
 */
record Notice(
        @Nullable Opening opening,
        @Nullable Method method,
        @Nullable Warning warning,
        @Nullable Rejection rejection,
        @Nullable Ending ending,
        @Nullable Ending breakdown) {

    static Notice of(Opening opening, Method method) {
        return new Notice(opening, method, null, null, null, null);
    }

    static Notice of(Warning warning) {
        return new Notice(null, null, warning, null, null, null);
    }

    static Notice of(Rejection rejection) {
        return new Notice(null, null, null, rejection, null, null);
    }

    static Notice of(Ending ending) {
        return new Notice(null, null, null, null, ending, null);
    }

    /** Ends the analysis ahead of the track stage, whose own ending is still to come. */
    static Notice broken(Ending breakdown) {
        return new Notice(null, null, null, null, null, breakdown);
    }
}
