package org.gaitstream.core.recording;

import java.io.Serializable;

/**
 * The user's choices that change results. They are never part of an algorithm's state.
 *
 * @param orientations whether poses also carry each sensor's orientation
 * @param kneeHyperextensionDeg how far past standing inverse kinematics lets the knee extend
 */
public record Settings(Method method, boolean orientations, double kneeHyperextensionDeg, Sync sync)
        implements Serializable {
    public static final Settings DEFAULTS = new Settings(Method.AUTO, false, 10);

    public Settings(Method method, boolean orientations, double kneeHyperextensionDeg) {
        this(method, orientations, kneeHyperextensionDeg, Sync.CLOCK);
    }

    public Settings with(Sync other) {
        return new Settings(method, orientations, kneeHyperextensionDeg, other);
    }
}
