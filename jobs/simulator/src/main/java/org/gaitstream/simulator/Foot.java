package org.gaitstream.simulator;

import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;

/** Where a foot is. Toes-up pitch is positive. */
record Foot(Vec3 ankleM, double yawRad, double pitchRad, double rollRad) {
    Quaternion toWorld() {
        return Segment.turned(yawRad, -pitchRad, rollRad);
    }
}
