package org.gaitstream.core.cameras;

import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;

/** A rigid change of coordinates: the rotation, then the offset. */
record Motion(Quaternion rotation, Vec3 offsetM) {
    static final Motion NONE = new Motion(Quaternion.IDENTITY, Vec3.ZERO);

    Vec3 apply(Vec3 pointM) {
        return rotation.rotate(pointM).plus(offsetM);
    }

    Motion after(Motion first) {
        return new Motion(rotation.times(first.rotation), apply(first.offsetM));
    }
}
