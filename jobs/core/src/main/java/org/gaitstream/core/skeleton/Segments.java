package org.gaitstream.core.skeleton;

import org.gaitstream.core.body.Placement;
import org.gaitstream.core.calibration.Calibration;
import org.gaitstream.core.calibration.Mounting;
import org.gaitstream.core.frames.Frames;
import org.gaitstream.core.frames.Track;
import org.jspecify.annotations.Nullable;

/** The calibrated segments that have data in one frame. */
public final class Segments {
    private final @Nullable Segment[] byPlacement = new Segment[Placement.ALL.size()];

    public Segments(Frames frames, int index, Calibration calibration) {
        for (int at = 0; at < byPlacement.length; at++) {
            Mounting mounting = calibration.mountings().get(Placement.ALL.get(at));
            Track track = mounting == null ? null : frames.trackOf(mounting.label());
            if (mounting != null && track != null && track.is(index, Track.PRESENT)) {
                byPlacement[at] = Segment.of(track, index, mounting);
            }
        }
    }

    public @Nullable Segment get(Placement placement) {
        return byPlacement[placement.ordinal()];
    }
}
