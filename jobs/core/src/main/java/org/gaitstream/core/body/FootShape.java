package org.gaitstream.core.body;

import org.gaitstream.core.geometry.Vec3;

/** A rigid foot, in its own axes: x to the toes, z up. */
public record FootShape(Vec3 ankleToHeelM, Vec3 ankleToBallM) {
    // Shares of the foot's length, from standard anthropometry.
    private static final double HEEL_SHARE = 0.21;
    private static final double BALL_SHARE = 0.52;
    private static final double ANKLE_HEIGHT_SHARE = 0.26;

    public static FootShape of(double footM) {
        double soleM = -ANKLE_HEIGHT_SHARE * footM;
        return new FootShape(new Vec3(-HEEL_SHARE * footM, 0, soleM), new Vec3(BALL_SHARE * footM, 0, soleM));
    }

    public double ankleHeightM() {
        return -ankleToHeelM.z();
    }
}
