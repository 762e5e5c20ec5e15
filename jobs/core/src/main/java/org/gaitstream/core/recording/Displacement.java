package org.gaitstream.core.recording;

import org.gaitstream.core.body.Labelled;

/** What carries the body through the world. */
public enum Displacement implements Labelled {
    /** The feet's integrated paths. */
    FEET,
    /** The chain from whichever foot bears the weight. */
    SUPPORT_LEG;

    @Override
    public String label() {
        return Labelled.super.label().replace('_', '-');
    }
}
