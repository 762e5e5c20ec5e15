package org.gaitstream.core.skeleton;

import java.util.Map;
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
        for (Map.Entry<Placement, Mounting> entry : calibration.mountings().entrySet()) {
            for (Track track : frames.tracks()) {
                if (track.sensor() == entry.getValue().label() && track.is(index, Track.PRESENT)) {
                    byPlacement[entry.getKey().ordinal()] = Segment.of(track, index, entry.getValue());
                }
            }
        }
    }

    public @Nullable Segment get(Placement placement) {
        return byPlacement[placement.ordinal()];
    }
}
