package org.gaitstream.core.heading;

import org.gaitstream.core.calibration.Link;
import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.geometry.Vec3;
import org.gaitstream.core.signal.PointVelocity;
import org.gaitstream.core.skeleton.Segment;

/** Compares a joint's velocity as its two sensors see it, each in its own level frame, over a block of frames. */
final class JointWatch {
    /**
     * @param headingRad from the lower level frame to the upper one
     * @param energy of the horizontal motion that both saw, in m²/s
     * @param leftOver of the horizontal motion that only one saw
     */
    record Reading(double headingRad, double energy, double leftOver) {}

    private PointVelocity upperView = new PointVelocity();
    private PointVelocity lowerView = new PointVelocity();
    private double cosine;
    private double sine;
    private double squares;

    void add(Link link, Segment upper, Segment lower) {
        Vec3 a = velocityMps(upperView, upper, link.upperArmM());
        Vec3 b = velocityMps(lowerView, lower, link.lowerArmM());
        cosine += a.x() * b.x() + a.y() * b.y();
        sine += a.y() * b.x() - a.x() * b.y();
        squares += a.x() * a.x() + a.y() * a.y() + b.x() * b.x() + b.y() * b.y();
    }

    Reading take() {
        double shared = Math.hypot(sine, cosine);
        Reading reading = new Reading(
                Math.atan2(sine, cosine), shared * FrameClock.PERIOD_S, (squares - 2 * shared) * FrameClock.PERIOD_S);
        cosine = 0;
        sine = 0;
        squares = 0;
        return reading;
    }

    private static Vec3 velocityMps(PointVelocity view, Segment segment, Vec3 armM) {
        Vec3 aroundMps = segment.sensorToLevel()
                .rotate(segment.track().rateRadPerS(segment.index()).cross(armM));
        return view.step(segment.track().velocityChangeMps(segment.index()), aroundMps);
    }
}
