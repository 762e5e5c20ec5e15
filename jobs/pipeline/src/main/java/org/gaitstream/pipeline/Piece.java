package org.gaitstream.pipeline;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.gaitstream.core.frames.Track;
import org.gaitstream.pipeline.serialization.ByNameType;
import org.jspecify.annotations.Nullable;

/** From the track stage to a window: one sensor's frames within it, a notice, or with neither the marker that closes it. */
record Piece(
        String subject,
        FrameWindow window,
        @Nullable Track track,
        @Nullable Notice notice) {
    static final TypeInformation<Piece> TYPE = ByNameType.from(Piece.class);
}
