package org.gaitstream.core.body;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The joints of a depth camera's skeleton: the 25 of Kinect v2, in its order. The first 20 are those of v1. */
public enum KinectJoint implements Labelled {
    SPINE_BASE,
    SPINE_MID,
    NECK,
    HEAD,
    SHOULDER_LEFT,
    ELBOW_LEFT,
    WRIST_LEFT,
    HAND_LEFT,
    SHOULDER_RIGHT,
    ELBOW_RIGHT,
    WRIST_RIGHT,
    HAND_RIGHT,
    HIP_LEFT,
    KNEE_LEFT,
    ANKLE_LEFT,
    FOOT_LEFT,
    HIP_RIGHT,
    KNEE_RIGHT,
    ANKLE_RIGHT,
    FOOT_RIGHT,
    SPINE_SHOULDER,
    HAND_TIP_LEFT,
    THUMB_LEFT,
    HAND_TIP_RIGHT,
    THUMB_RIGHT;

    public static final List<KinectJoint> ALL = List.of(values());
    public static final List<KinectJoint> OF_V1 = ALL.subList(0, SPINE_SHOULDER.ordinal());

    private static final Map<String, KinectJoint> BY_NAME = new HashMap<>();
    private static final List<KinectJoint> OPPOSITES = ALL.stream()
            .map(joint -> valueOf(
                    joint.name().endsWith("LEFT")
                            ? joint.name().replace("LEFT", "RIGHT")
                            : joint.name().replace("RIGHT", "LEFT")))
            .toList();

    static {
        for (KinectJoint joint : ALL) {
            BY_NAME.put(joint.label(), joint);
            BY_NAME.put(joint.v1Label(), joint);
        }
    }

    /** By its name in either version. */
    public static Optional<KinectJoint> named(String label) {
        return Optional.ofNullable(BY_NAME.get(label));
    }

    public String v1Label() {
        return switch (this) {
            case SPINE_BASE -> "hip_center";
            case SPINE_MID -> "spine";
            case NECK -> "shoulder_center";
            default -> label();
        };
    }

    /** The same joint on the other side; itself if it lies on the midline. */
    public KinectJoint opposite() {
        return OPPOSITES.get(ordinal());
    }
}
