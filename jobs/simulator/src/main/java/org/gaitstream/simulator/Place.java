package org.gaitstream.simulator;

import org.gaitstream.core.body.Side;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;

/**
 * Where and when a person stands on both feet. Every kind of motion leads from one place to another.
 *
 * @param leftYawRad of the foot, from the heading
 */
record Place(double timeS, Vec3 floorM, double headingRad, double leftYawRad, double rightYawRad) {
    double yawRad(Side side) {
        return side == Side.LEFT ? leftYawRad : rightYawRad;
    }

    Quaternion toWorld() {
        return Quaternion.about(Vec3.Z, headingRad);
    }

    /** @param byM forwards, left and up */
    Place moved(double atS, Vec3 byM, double turnRad) {
        return new Place(atS, floorM.plus(toWorld().rotate(byM)), headingRad + turnRad, leftYawRad, rightYawRad);
    }
}
