package org.gaitstream.core.flight;

import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.geometry.Gravity;
import org.gaitstream.core.geometry.Vec3;

/** Tells whether the body is in the air: the pelvis falls freely, and, unlike in a quick squat, neither foot rests. */
public final class Flight {
    private static final double G = Gravity.STANDARD_MPS2;

    /** Flesh shakes a sensor at 10 Hz and more. */
    private static final double SMOOTHING_S = 0.025;

    /** How late the smoothing shows an edge. */
    static final int DELAY_FRAMES = FrameClock.frames(0.02);

    /** Walking, also down stairs, leaves over half the weight on the ground. */
    private static final double FALLING_MPS2 = 0.4 * G;

    /** Swinging limbs push the pelvis about in the air, but not as hard as this. */
    private static final double CAUGHT_MPS2 = 0.8 * G;

    /** Above what a wrong tilt feigns in a resting foot, and well below a falling one's. */
    private static final double LOOSE_FOOT_MPS2 = 0.25 * G;

    private double forceMps2 = G;
    private double leftMps2;
    private double rightMps2;
    private boolean airborne;

    /** Takes each sensor's change of velocity in a frame, with z up and any heading. Gives whether it is in the air. */
    public boolean step(Vec3 pelvisMps, Vec3 leftMps, Vec3 rightMps) {
        double share = FrameClock.PERIOD_S / SMOOTHING_S;
        forceMps2 += (pelvisMps.z() * FrameClock.RATE_HZ + G - forceMps2) * share;
        leftMps2 += (leftMps.norm() * FrameClock.RATE_HZ - leftMps2) * share;
        rightMps2 += (rightMps.norm() * FrameClock.RATE_HZ - rightMps2) * share;
        airborne = airborne
                ? forceMps2 < CAUGHT_MPS2
                : forceMps2 < FALLING_MPS2 && Math.min(leftMps2, rightMps2) > LOOSE_FOOT_MPS2;
        return airborne;
    }

    /** Whether next to nothing holds the pelvis up. */
    boolean isFalling() {
        return forceMps2 < FALLING_MPS2;
    }
}
