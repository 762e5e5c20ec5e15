package org.gaitstream.core.skeleton;

import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;
import org.gaitstream.core.signal.Kalman;

/**
 * Integrates the pelvis's acceleration, and holds it to the legs' path while there is one, so that the velocity is known
 * at take-off. It also learns where the sensor sits, as a pitching pelvis swings it about the hips.
 */
final class PelvisInertia {
    /** What a tilt of a degree or two adds to the velocity in a second. */
    private static final double DRIFT_MPS = 0.15;

    /** A sensor on the belt is about this far from the middle of the hips, in any direction. */
    private static final double LEVER_M = 0.1;

    private static final double FIRST_SPEED_MPS = 1;

    // Each has three axes. The sensor's position is kept from the pelvis's last place, so that it stays small.
    private static final int POSITION = 0;
    private static final int VELOCITY = 3;
    private static final int LEVER = 6;
    private static final int SIZE = 9;

    private Kalman filter = new Kalman(SIZE);
    private Quaternion pelvisToWorld = Quaternion.IDENTITY;

    PelvisInertia() {
        for (int axis = 0; axis < 3; axis++) {
            filter.reset(POSITION + axis, 0, 1);
            filter.reset(VELOCITY + axis, 0, FIRST_SPEED_MPS * FIRST_SPEED_MPS);
            filter.reset(LEVER + axis, 0, LEVER_M * LEVER_M);
        }
    }

    /** Gives the pelvis's travel in this frame, by inertia alone. */
    Vec3 predict(Vec3 changeMps, Quaternion nowToWorld) {
        Vec3 stepM = vector(VELOCITY)
                .plus(changeMps.times(0.5))
                .times(FrameClock.PERIOD_S)
                .plus(nowToWorld.rotate(vector(LEVER)))
                .minus(pelvisToWorld.rotate(vector(LEVER)));
        pelvisToWorld = nowToWorld;
        shift(VELOCITY, changeMps.times(0.5));
        for (int axis = 0; axis < 3; axis++) {
            filter.integrate(POSITION + axis, VELOCITY + axis, FrameClock.PERIOD_S);
            filter.addNoise(VELOCITY + axis, DRIFT_MPS * DRIFT_MPS * FrameClock.PERIOD_S);
        }
        shift(VELOCITY, changeMps.times(0.5));
        return stepM;
    }

    /** The pelvis has been carried by inertia, which teaches nothing, and leaves its place as unsure as the flight. */
    void coast(Vec3 stepM) {
        shift(POSITION, stepM.times(-1));
        for (int axis = 0; axis < 3; axis++) {
            filter.addNoise(POSITION + axis, stepM.dot(stepM));
        }
    }

    /** The legs have moved the pelvis, to a place that may be off by the doubt. */
    void follow(Vec3 stepM, double doubtM) {
        shift(POSITION, stepM.times(-1));
        Quaternion worldToPelvis = pelvisToWorld.inverse();
        measure(0, worldToPelvis.xAxis(), doubtM);
        measure(1, worldToPelvis.yAxis(), doubtM);
        measure(2, worldToPelvis.zAxis(), doubtM);
    }

    private void measure(int axis, Vec3 inPelvis, double doubtM) {
        double[] weights = new double[SIZE];
        weights[POSITION + axis] = 1;
        weights[LEVER] = inPelvis.x();
        weights[LEVER + 1] = inPelvis.y();
        weights[LEVER + 2] = inPelvis.z();
        filter.update(weights, -filter.mean(POSITION + axis) - inPelvis.dot(vector(LEVER)), doubtM * doubtM);
    }

    private Vec3 vector(int first) {
        return new Vec3(filter.mean(first), filter.mean(first + 1), filter.mean(first + 2));
    }

    private void shift(int first, Vec3 by) {
        filter.shift(first, by.x());
        filter.shift(first + 1, by.y());
        filter.shift(first + 2, by.z());
    }
}
