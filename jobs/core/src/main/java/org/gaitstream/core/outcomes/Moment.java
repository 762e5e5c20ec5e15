package org.gaitstream.core.outcomes;

import org.gaitstream.core.body.Placement;
import org.gaitstream.core.frames.Frames;
import org.gaitstream.core.skeleton.Pose;
import org.gaitstream.core.skeleton.Segments;
import org.gaitstream.core.skeleton.WorldView;

/** All that is known of one frame: every sensor's track, the calibrated segments, and the solved pose. */
public record Moment(Frames frames, int index, Segments segments, WorldView view, Pose pose) {
    public long frame() {
        return frames.firstFrame() + index;
    }

    /** Whether no sensor is on the trunk, by its name or by how it moves. */
    boolean hasOnlyLegs() {
        for (int i = 0; i < frames.tracks().size(); i++) {
            if (!frames.tracks().get(i).sensor().isOnLeg()) {
                return false;
            }
        }
        return segments.get(Placement.PELVIS) == null;
    }
}
