package org.gaitstream.core.orientation;

import java.util.function.Consumer;
import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Sum;
import org.gaitstream.core.geometry.Vec3;

/** Integrates a sensor at its own rate and hands the result on at the frames, so that later stages know one rate. */
public final class Strapdown {
    private boolean started;
    private long timeUs;
    private long nextFrame;
    private double lastStepS;
    private Quaternion sensorToGyro = Quaternion.IDENTITY;
    private Vec3 rateRadPerS = Vec3.ZERO;
    private Vec3 rateSlope = Vec3.ZERO;
    private Vec3 forceMps2 = Vec3.ZERO;
    private Vec3 forceSlope = Vec3.ZERO;
    private Sum velocityMps = new Sum();
    private double roughness2;
    private double turnRoughness2;

    public Quaternion sensorToGyro() {
        return sensorToGyro;
    }

    /** Takes the next sample, which must be later than the last. */
    public void step(long nowUs, Vec3 accMps2, Vec3 nowRadPerS, Consumer<Increment> out) {
        if (!started) {
            start(nowUs, accMps2, nowRadPerS, out);
            return;
        }
        double stepS = (nowUs - timeUs) * 1e-6;
        Vec3 slope = nowRadPerS.minus(rateRadPerS).times(1 / stepS);
        Quaternion nowToGyro =
                sensorToGyro.times(turn(nowRadPerS, slope, stepS)).normalized();
        Vec3 nowMps2 = nowToGyro.rotate(accMps2);
        Vec3 nowForceSlope = nowMps2.minus(forceMps2).times(1 / stepS);
        Vec3 kinkMps = nowForceSlope.minus(forceSlope).times(stepS * Math.min(stepS, lastStepS));
        double kink2 = kinkMps.dot(kinkMps);
        Vec3 kinkRad = slope.minus(rateSlope).times(stepS * Math.min(stepS, lastStepS));
        double turnKink2 = kinkRad.dot(kinkRad);

        double done = 0;
        for (; FrameClock.timeUs(nextFrame) <= nowUs; nextFrame++) {
            double share = (FrameClock.timeUs(nextFrame) - timeUs) / (double) (nowUs - timeUs);
            velocityMps.add(forceMps2.towards(nowMps2, (done + share) / 2).times((share - done) * stepS));
            out.accept(new Increment(
                    nextFrame,
                    sensorToGyro.towards(nowToGyro, share),
                    rateRadPerS.towards(nowRadPerS, share),
                    velocityMps.total().times(FrameClock.RATE_HZ),
                    Math.sqrt(roughness2 + (share - done) * kink2),
                    Math.sqrt(turnRoughness2 + (share - done) * turnKink2)));
            velocityMps.clear();
            roughness2 = 0;
            turnRoughness2 = 0;
            done = share;
        }
        velocityMps.add(forceMps2.towards(nowMps2, (done + 1) / 2).times((1 - done) * stepS));
        roughness2 += (1 - done) * kink2;
        turnRoughness2 += (1 - done) * turnKink2;
        timeUs = nowUs;
        lastStepS = stepS;
        sensorToGyro = nowToGyro;
        rateRadPerS = nowRadPerS;
        rateSlope = slope;
        forceMps2 = nowMps2;
        forceSlope = nowForceSlope;
    }

    private void start(long nowUs, Vec3 accMps2, Vec3 nowRadPerS, Consumer<Increment> out) {
        started = true;
        timeUs = nowUs;
        rateRadPerS = nowRadPerS;
        forceMps2 = accMps2;
        nextFrame = FrameClock.frameAtOrAfter(nowUs);
        long aheadUs = FrameClock.timeUs(nextFrame) - nowUs;
        if (aheadUs == 0) {
            out.accept(new Increment(nextFrame++, sensorToGyro, nowRadPerS, accMps2, 0, 0));
        } else {
            velocityMps.add(accMps2.times(FrameClock.PERIOD_S - aheadUs * 1e-6));
        }
    }

    /** The trapezium rule, with the coning and curvature terms that matter below 100 Hz. */
    private Quaternion turn(Vec3 nowRadPerS, Vec3 slope, double stepS) {
        Vec3 trapeziumRad = rateRadPerS
                .plus(nowRadPerS)
                .times(stepS / 2)
                .plus(rateRadPerS.cross(nowRadPerS).times(stepS * stepS / 12));
        // Across lost samples, the curvature before them says little.
        double curvatureS2 = stepS < 1.5 * lastStepS ? stepS * stepS * stepS / (6 * (stepS + lastStepS)) : 0;
        Vec3 angleRad = trapeziumRad.minus(slope.minus(rateSlope).times(curvatureS2));
        // The series of tan(θ/2)/θ. The caller normalises.
        double angle2 = angleRad.dot(angleRad);
        double scale = 0.5 + angle2 * (1.0 / 24 + angle2 / 240);
        return new Quaternion(1, angleRad.x() * scale, angleRad.y() * scale, angleRad.z() * scale);
    }
}
