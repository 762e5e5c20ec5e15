package org.gaitstream.core.recording;

import java.io.Serializable;

/**
 * The user's choices that change results. They are never part of an algorithm's state.
 *
 * @param orientations whether poses also carry each sensor's orientation
 * @param kneeHyperextensionDeg how far past standing inverse kinematics lets the knee extend
 */
public record Settings(
        Method method,
        boolean orientations,
        double kneeHyperextensionDeg,
        Sync sync,
        Filter filter,
        Displacement displacement)
        implements Serializable {
    public static final Settings DEFAULTS =
            new Settings(Method.AUTO, false, 10, Sync.CLOCK, Filter.MADGWICK, Displacement.FEET);

    public Settings with(Method other) {
        return new Settings(other, orientations, kneeHyperextensionDeg, sync, filter, displacement);
    }

    public Settings withOrientations(boolean wanted) {
        return new Settings(method, wanted, kneeHyperextensionDeg, sync, filter, displacement);
    }

    public Settings with(Sync other) {
        return new Settings(method, orientations, kneeHyperextensionDeg, other, filter, displacement);
    }

    public Settings with(Filter other) {
        return new Settings(method, orientations, kneeHyperextensionDeg, sync, other, displacement);
    }

    public Settings with(Displacement other) {
        return new Settings(method, orientations, kneeHyperextensionDeg, sync, filter, other);
    }
}
