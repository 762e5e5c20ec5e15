package org.gaitstream.core.body;

import java.util.List;

/** Where a sensor is worn. */
public enum Placement implements Labelled {
    PELVIS,
    CHEST,
    LEFT_ASIS,
    RIGHT_ASIS,
    LEFT_THIGH,
    LEFT_SHANK,
    LEFT_FOOT,
    RIGHT_THIGH,
    RIGHT_SHANK,
    RIGHT_FOOT;

    public static final List<Placement> ALL = List.of(values());

    public static Placement thigh(Side side) {
        return side.pick(LEFT_THIGH, RIGHT_THIGH);
    }

    public static Placement shank(Side side) {
        return side.pick(LEFT_SHANK, RIGHT_SHANK);
    }

    public static Placement foot(Side side) {
        return side.pick(LEFT_FOOT, RIGHT_FOOT);
    }

    /** For a set of placements that must cost nothing to make. */
    public int bit() {
        return 1 << ordinal();
    }

    public boolean isThigh() {
        return this == LEFT_THIGH || this == RIGHT_THIGH;
    }

    public boolean isShank() {
        return this == LEFT_SHANK || this == RIGHT_SHANK;
    }

    public boolean isFoot() {
        return this == LEFT_FOOT || this == RIGHT_FOOT;
    }

    public boolean isOnLeg() {
        return ordinal() >= LEFT_THIGH.ordinal();
    }

    /** As it is written in a sentence. */
    public String words() {
        return label().replace('_', ' ');
    }
}
