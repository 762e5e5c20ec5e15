package org.gaitstream.core.analysis;

import java.util.EnumMap;
import java.util.Map;
import org.gaitstream.core.body.Joint;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.calibration.Calibration;
import org.gaitstream.core.calibration.Mounting;
import org.gaitstream.core.calibration.Movement;
import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.frames.Frames;
import org.gaitstream.core.frames.Track;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.heading.Headings;
import org.gaitstream.core.skeleton.Segment;
import org.gaitstream.core.skeleton.Segments;
import org.gaitstream.core.skeleton.WorldView;
import org.jspecify.annotations.Nullable;

/** Watches the solved frames for a reason to calibrate again. */
final class Vigil {
    enum Need {
        NONE,
        /** Something that was not calibrated for lack of movement is moving now. */
        COMPLETE,
        /** A sensor may have moved on the body. */
        CHECK
    }

    /** Longer than a foot's stance, and shorter than a stop. */
    private static final int PAUSE_FRAMES = FrameClock.frames(0.9);
    /** Standing up or shifting in a chair is over sooner. */
    private static final int STEPPING_FRAMES = FrameClock.frames(2);
    /** Segments twist either way within a stride or a turn, but on average no more than this. */
    private static final double KNEE_TWIST_SINE = Math.sin(Math.toRadians(14));

    private static final double HIP_TWIST_SINE = Math.sin(Math.toRadians(20));

    private Map<Placement, HabitWatch> habits = new EnumMap<>(Placement.class);
    private int[] sinceSwing = new int[Placement.ALL.size()];
    private int steppingFrames;
    private double[] twistSines = new double[4];
    private Need need = Need.NONE;

    Need need() {
        return need;
    }

    void step(Frames frames, int index, Segments segments, WorldView view, Calibration calibration, Headings headings) {
        boolean anySwinging = false;
        boolean allStepping = true;
        int present = 0;
        for (Track track : frames.tracks()) {
            present |= track.is(index, Track.PRESENT) ? bit(track.sensor()) : 0;
            if (track.sensor().isOnLeg() && track.is(index, Track.PRESENT)) {
                int at = track.sensor().ordinal();
                boolean swinging = Movement.isSwinging(track, index);
                sinceSwing[at] = swinging ? 0 : Math.min(sinceSwing[at] + 1, PAUSE_FRAMES);
                anySwinging |= swinging;
                allStepping &= sinceSwing[at] < PAUSE_FRAMES;
                if (swinging && !isSettled(track.sensor(), calibration)) {
                    raise(Need.COMPLETE);
                }
            }
        }
        steppingFrames = allStepping ? Math.min(steppingFrames + 1, STEPPING_FRAMES) : 0;
        if (anySwinging && headings.isAnyJointApart()) {
            raise(Need.CHECK);
        }
        if (steppingFrames == STEPPING_FRAMES) {
            watchStepping(present, segments, view, calibration);
        }
    }

    /** @param present a bit for each sensor that has data */
    private void watchStepping(int present, Segments segments, WorldView view, Calibration calibration) {
        for (Placement placement : Placement.ALL) {
            Segment segment = segments.get(placement);
            if (segment != null
                    && !segment.is(Track.SPOILT)
                    && habits.computeIfAbsent(placement, key -> new HabitWatch())
                            .add(placement, segment)) {
                raise(Need.CHECK);
            }
        }
        for (Joint joint : Joint.ALL) {
            int both = bit(joint.upper()) | bit(joint.lower());
            if ((present & both) == both && !calibration.links().containsKey(joint)) {
                raise(Need.COMPLETE);
            }
        }
        watchTwist(0, view.toWorld(Placement.LEFT_THIGH), view.toWorld(Placement.LEFT_SHANK));
        watchTwist(1, view.toWorld(Placement.RIGHT_THIGH), view.toWorld(Placement.RIGHT_SHANK));
        watchTwist(2, view.toWorld(Placement.PELVIS), view.toWorld(Placement.LEFT_THIGH));
        watchTwist(3, view.toWorld(Placement.PELVIS), view.toWorld(Placement.RIGHT_THIGH));
    }

    private void watchTwist(int slot, @Nullable Quaternion upper, @Nullable Quaternion lower) {
        if (upper != null && lower != null) {
            twistSines[slot] += (upper.yAxis().cross(lower.yAxis()).z() - twistSines[slot]) * FrameClock.PERIOD_S / 2;
            if (Math.abs(twistSines[slot]) > (slot < 2 ? KNEE_TWIST_SINE : HIP_TWIST_SINE)) {
                raise(Need.CHECK);
            }
        }
    }

    private void raise(Need reason) {
        need = reason.compareTo(need) > 0 ? reason : need;
    }

    private static boolean isSettled(Placement label, Calibration calibration) {
        Mounting asNamed = calibration.mountings().get(label);
        if (asNamed != null && asNamed.label() == label) {
            return asNamed.settled();
        }
        for (Mounting mounting : calibration.mountings().values()) {
            if (mounting.label() == label) {
                return mounting.settled();
            }
        }
        return false;
    }

    private static int bit(Placement sensor) {
        return 1 << sensor.ordinal();
    }
}
