package org.gaitstream.core.flight;

import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.geometry.Gravity;
import org.gaitstream.core.geometry.Vec3;

/** What is gathered over one flight, to tell a jump from a step of running, and to measure it. */
final class Airtime {
    /** The feet clear the floor by 5 cm. */
    private static final double SHORTEST_S = 0.2;

    /** No runner stays up this long, so it is a leap whatever the feet do. */
    private static final double LEAP_S = 0.4;

    /** A rise of 1.8 m. */
    private static final double LONGEST_S = 1.2;

    /** The feet's vertical velocities agree by 1 when they move as one, and by -1 when one rises as the other falls. */
    private static final double TOGETHER = 0.6;

    /** Half of what the feet reach in the shortest jump, as a root mean square. Less is a rise onto the toes. */
    private static final double LIFTED_MPS = 0.3;

    /** Tucked legs and the flight's blurred edges bend the pelvis's arc by less than this. */
    private static final double ARC_SLACK_M = 0.12;

    private long firstFrame;
    private Vec3 footprintM = Vec3.ZERO;
    private int frames;
    private int fallingFrames;
    private double feetProduct;
    private double feetSquares;
    private double firstM;
    private double highestM = Double.NEGATIVE_INFINITY;
    private double lastM;

    private Airtime() {}

    Airtime(long firstFrame, Vec3 footprintM, double pelvisM) {
        this.firstFrame = firstFrame;
        this.footprintM = footprintM;
        firstM = pelvisM;
    }

    /** All three are vertical. The pelvis is NaN where the pose lacks it. */
    void add(boolean falling, double leftMps, double rightMps, double pelvisM) {
        frames++;
        fallingFrames += falling ? 1 : 0;
        feetProduct += 2 * leftMps * rightMps;
        feetSquares += leftMps * leftMps + rightMps * rightMps;
        highestM = Math.max(highestM, pelvisM);
        lastM = pelvisM;
    }

    boolean isJump() {
        double fallS = fallingFrames * FrameClock.PERIOD_S;
        return fallS >= SHORTEST_S
                && frames * FrameClock.PERIOD_S <= LONGEST_S
                && feetSquares > 2 * frames * LIFTED_MPS * LIFTED_MPS
                && (fallS >= LEAP_S || feetProduct > TOGETHER * feetSquares);
    }

    /** @param standingM the pelvis above the floor */
    Jump landedAt(Vec3 landingM, double standingM) {
        // A pose that does not follow the fall which the pelvis felt cannot measure the jump.
        double fallS =
                (Math.sqrt(highestM - firstM) + Math.sqrt(highestM - lastM)) * Math.sqrt(2 / Gravity.STANDARD_MPS2);
        double flightS = frames * FrameClock.PERIOD_S;
        double arcErrorM = Gravity.STANDARD_MPS2 / 8 * Math.abs(flightS * flightS - fallS * fallS);
        boolean followed = arcErrorM < ARC_SLACK_M && fallS > flightS / 2;
        long takeOffFrame = firstFrame - Flight.DELAY_FRAMES;
        return new Jump(
                FrameClock.timeUs(takeOffFrame),
                FrameClock.timeUs(takeOffFrame + frames),
                followed ? highestM - footprintM.z() - standingM : Double.NaN,
                followed ? landingM.minus(footprintM).horizontalNorm() : Double.NaN);
    }
}
