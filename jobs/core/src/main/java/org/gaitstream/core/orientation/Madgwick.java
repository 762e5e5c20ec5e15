package org.gaitstream.core.orientation;

import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Sum;
import org.gaitstream.core.geometry.Vec3;
import org.gaitstream.core.signal.Butterworth;

/**
 * Madgwick's correction: a step of bounded size down the gradient of the angle between measured and expected gravity.
 * The measurement is low-passed in the gyro frame first (after Laidig and Seel), where the body's own accelerations
 * average out.
 */
final class Madgwick {
    /** The low-passed signal is far too slow to need a correction in every frame. */
    private static final int FRAMES_A_STEP = 4;

    private static final double STEP_S = FRAMES_A_STEP * FrameClock.PERIOD_S;

    /** A delay of 3 s: several strides, yet too short for a consumer gyroscope to drift a degree. */
    static final double CUTOFF_HZ = 0.075;

    private static final Butterworth GRAVITY = new Butterworth(CUTOFF_HZ, 1 / STEP_S);

    /** Twice Madgwick's β. The input is clean, so it may be large enough to follow a clipped gyroscope's error. */
    private static final double FASTEST_RAD_PER_S = 0.5;

    private double[] memory = new double[6];
    private Quaternion gyroToLevel = Quaternion.IDENTITY;
    private Vec3 gravityMps2 = Vec3.Z;
    private Sum sumMps2 = new Sum();
    private int frames;

    /** @param upMps2 what the accelerometer reads of gravity, in the gyro frame */
    void start(Vec3 upMps2) {
        GRAVITY.settle(memory, 0, upMps2);
        gravityMps2 = upMps2;
        gyroToLevel = Quaternion.between(upMps2, Vec3.Z);
    }

    Quaternion gyroToLevel() {
        return gyroToLevel;
    }

    Vec3 gravityMps2() {
        return gravityMps2;
    }

    /** Gives the turn that was applied, in the level frame. */
    Vec3 step(Vec3 forceMps2) {
        sumMps2.add(forceMps2);
        if (++frames < FRAMES_A_STEP) {
            return Vec3.ZERO;
        }
        gravityMps2 = GRAVITY.step(memory, 0, sumMps2.total().times(1.0 / frames));
        sumMps2.clear();
        frames = 0;
        // Taken among rotations and not among a quaternion's four numbers, the gradient is the same for any mounting.
        Vec3 descent = gyroToLevel.rotate(gravityMps2).unit().cross(Vec3.Z);
        Vec3 turnRad = descent.unit().times(Math.min(descent.norm(), FASTEST_RAD_PER_S * STEP_S));
        turn(turnRad);
        return turnRad;
    }

    void turn(Vec3 smallRad) {
        gyroToLevel = new Quaternion(1, smallRad.x() / 2, smallRad.y() / 2, smallRad.z() / 2)
                .times(gyroToLevel)
                .normalized();
    }
}
