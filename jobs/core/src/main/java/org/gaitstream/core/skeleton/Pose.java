package org.gaitstream.core.skeleton;

import java.util.Arrays;
import org.gaitstream.core.body.Angle;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.body.Point;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;
import org.jspecify.annotations.Nullable;

/** The body in one frame, as the stages fill it in. What is not set cannot be known. */
public final class Pose {
    private final double[] anglesRad = new double[Angle.ALL.size()];
    private final @Nullable Vec3[] pointsM = new Vec3[Point.ALL.size()];
    private final @Nullable Quaternion[] sensorToWorld = new Quaternion[Placement.ALL.size()];
    // A bit for each that was set, by its ordinal.
    private int angleBits;
    private int pointBits;
    private int sensorBits;

    public Pose() {
        Arrays.fill(anglesRad, Double.NaN);
    }

    public double angleRad(Angle angle) {
        return anglesRad[angle.ordinal()];
    }

    public @Nullable Vec3 pointM(Point point) {
        return pointsM[point.ordinal()];
    }

    public @Nullable Quaternion sensorToWorld(Placement sensor) {
        return sensorToWorld[sensor.ordinal()];
    }

    public void set(Angle angle, double valueRad) {
        anglesRad[angle.ordinal()] = valueRad;
        angleBits |= 1 << angle.ordinal();
    }

    public void set(Point point, Vec3 worldM) {
        pointsM[point.ordinal()] = worldM;
        pointBits |= 1 << point.ordinal();
    }

    public void set(Placement sensor, Quaternion toWorld) {
        sensorToWorld[sensor.ordinal()] = toWorld;
        sensorBits |= 1 << sensor.ordinal();
    }

    int angleBits() {
        return angleBits;
    }

    int pointBits() {
        return pointBits;
    }

    int sensorBits() {
        return sensorBits;
    }
}
