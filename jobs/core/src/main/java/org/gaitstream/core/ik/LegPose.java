package org.gaitstream.core.ik;

import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;

/** A ball hip and a hinge knee. Positions are from the hip, in the pelvis's axes. */
public record LegPose(Quaternion thighToPelvis, double kneeRad) {
    public Vec3 kneeM(double thighM) {
        return thighToPelvis.zAxis().times(-thighM);
    }

    public Vec3 ankleM(double thighM, double shankM) {
        return thighToPelvis.rotate(new Vec3(-shankM * Math.sin(kneeRad), 0, -thighM - shankM * Math.cos(kneeRad)));
    }
}
