package org.gaitstream.core.body;

import java.util.List;

public enum Side implements Labelled {
    LEFT,
    RIGHT;

    public static final List<Side> BOTH = List.of(values());

    /** The sign of y on this side of the body. Algorithms multiply by it, so that none needs to know its side. */
    public double outwards() {
        return this == LEFT ? 1 : -1;
    }

    public Side other() {
        return pick(RIGHT, LEFT);
    }

    public <T> T pick(T left, T right) {
        return this == LEFT ? left : right;
    }
}
