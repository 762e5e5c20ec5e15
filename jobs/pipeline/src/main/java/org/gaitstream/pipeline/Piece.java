package org.gaitstream.pipeline;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.gaitstream.core.frames.CameraTrack;
import org.gaitstream.core.frames.Track;
import org.gaitstream.pipeline.serialization.ByNameType;
import org.jspecify.annotations.Nullable;

/** From the track stage to a window: one device's frames within it, a notice, or with neither the marker that closes it. */
record Piece(
        String subject,
        FrameWindow window,
        @Nullable Track track,
        @Nullable CameraTrack view,
        @Nullable Notice notice) {
    static final TypeInformation<Piece> TYPE = ByNameType.from(Piece.class);

    /** A notice, or with none a marker. */
    Piece(String subject, FrameWindow window, @Nullable Notice notice) {
        this(subject, window, null, null, notice);
    }

    boolean hasFrames() {
        return track != null || view != null;
    }
}
