package org.gaitstream.core.body;

import java.util.List;

/** Where two segments meet. */
public enum Joint implements Labelled {
    LEFT_HIP(Placement.PELVIS, Placement.LEFT_THIGH),
    LEFT_KNEE(Placement.LEFT_THIGH, Placement.LEFT_SHANK),
    LEFT_ANKLE(Placement.LEFT_SHANK, Placement.LEFT_FOOT),
    RIGHT_HIP(Placement.PELVIS, Placement.RIGHT_THIGH),
    RIGHT_KNEE(Placement.RIGHT_THIGH, Placement.RIGHT_SHANK),
    RIGHT_ANKLE(Placement.RIGHT_SHANK, Placement.RIGHT_FOOT);

    public static final List<Joint> ALL = List.of(values());

    private final Placement upper;
    private final Placement lower;

    Joint(Placement upper, Placement lower) {
        this.upper = upper;
        this.lower = lower;
    }

    public static Joint hip(Side side) {
        return side.pick(LEFT_HIP, RIGHT_HIP);
    }

    public static Joint knee(Side side) {
        return side.pick(LEFT_KNEE, RIGHT_KNEE);
    }

    public static Joint ankle(Side side) {
        return side.pick(LEFT_ANKLE, RIGHT_ANKLE);
    }

    public Placement upper() {
        return upper;
    }

    public Placement lower() {
        return lower;
    }

    public Side side() {
        return this == LEFT_HIP || this == LEFT_KNEE || this == LEFT_ANKLE ? Side.LEFT : Side.RIGHT;
    }

    public boolean isHip() {
        return lower.isThigh();
    }

    public boolean isKnee() {
        return lower.isShank();
    }
}
