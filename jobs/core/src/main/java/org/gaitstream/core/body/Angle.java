package org.gaitstream.core.body;

import java.util.List;

/** The joint angles of a pose. Each is zero in quiet standing, and positive the way its name says on both sides. */
public enum Angle implements Labelled {
    LEFT_HIP_FLEXION,
    LEFT_HIP_ADDUCTION,
    LEFT_HIP_ROTATION,
    LEFT_KNEE_FLEXION,
    LEFT_ANKLE_DORSIFLEXION,
    RIGHT_HIP_FLEXION,
    RIGHT_HIP_ADDUCTION,
    RIGHT_HIP_ROTATION,
    RIGHT_KNEE_FLEXION,
    RIGHT_ANKLE_DORSIFLEXION;

    public static final List<Angle> ALL = List.of(values());

    public static Angle hipFlexion(Side side) {
        return side.pick(LEFT_HIP_FLEXION, RIGHT_HIP_FLEXION);
    }

    public static Angle hipAdduction(Side side) {
        return side.pick(LEFT_HIP_ADDUCTION, RIGHT_HIP_ADDUCTION);
    }

    /** Internal rotation is positive. */
    public static Angle hipRotation(Side side) {
        return side.pick(LEFT_HIP_ROTATION, RIGHT_HIP_ROTATION);
    }

    public static Angle kneeFlexion(Side side) {
        return side.pick(LEFT_KNEE_FLEXION, RIGHT_KNEE_FLEXION);
    }

    public static Angle ankleDorsiflexion(Side side) {
        return side.pick(LEFT_ANKLE_DORSIFLEXION, RIGHT_ANKLE_DORSIFLEXION);
    }
}
