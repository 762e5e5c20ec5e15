package org.gaitstream.core.tracking;

import java.util.List;
import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.frames.Track;
import org.gaitstream.core.frames.TrackWriter;
import org.gaitstream.core.geometry.Gravity;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;
import org.gaitstream.core.orientation.Increment;
import org.gaitstream.core.orientation.Orientation;
import org.gaitstream.core.orientation.Strapdown;
import org.gaitstream.core.recording.Filter;
import org.gaitstream.core.recording.Sample;
import org.gaitstream.core.stance.FootPath;
import org.jspecify.annotations.Nullable;

/** Turns runs of clean samples into frames of orientation and, for a foot, of travel. */
final class SensorMotion {
    /** After the gyroscope clips, the tilt takes about two of the gravity filter's delays to come back. */
    private static final int RECOVERY_FRAMES = FrameClock.frames(6);

    private Strapdown strapdown = new Strapdown();
    private Orientation orientation = new Orientation();
    private @Nullable FootPath footPath;
    private Clipping gyroRange = new Clipping(Math.toRadians(120));
    private Clipping accRange = new Clipping(1.9 * Gravity.STANDARD_MPS2);
    private boolean running;
    private boolean gyroClipped;
    private int pendingFlags;
    private int spoiltFrames;
    private int accClippedFrames;

    boolean isRunning() {
        return running;
    }

    void learnBias(List<Sample> ahead, Units units) {
        orientation.learnBias(units.integrate(ahead, Vec3.ZERO));
    }

    void start(List<Sample> ahead, Units units, boolean onFoot, Filter filter) {
        orientation.start(units.integrate(ahead, orientation.biasRadPerS()), filter);
        strapdown = new Strapdown();
        footPath = onFoot ? new FootPath() : null;
        pendingFlags = Track.RESTART;
        spoiltFrames = 0;
        running = true;
    }

    void step(Sample sample, Units units, TrackWriter out) {
        gyroClipped |= gyroRange.isClipped(sample.gyr().times(units.toRadPerS()));
        pendingFlags |= accRange.isClipped(sample.acc().times(units.toMps2())) ? Track.ACC_CLIPPED : 0;
        units.integrate(sample, orientation.biasRadPerS(), strapdown, increment -> frame(increment, sample, out));
    }

    private void frame(Increment in, Sample latest, TrackWriter out) {
        spoiltFrames = gyroClipped ? RECOVERY_FRAMES : Math.max(0, spoiltFrames - 1);
        accClippedFrames = (pendingFlags & Track.ACC_CLIPPED) != 0 ? accClippedFrames + 1 : 0;
        Quaternion sensorToLevel = orientation.step(in, latest.mag(), spoiltFrames > 0);
        Vec3 velocityChangeMps = orientation
                .gyroToLevel()
                .rotate(in.forceMps2().minus(orientation.gravityMps2()))
                .times(FrameClock.PERIOD_S);
        int flags = Track.PRESENT
                | pendingFlags
                | (spoiltFrames > 0 ? Track.SPOILT : 0)
                | (orientation.isAtRest() ? Track.AT_REST : 0);
        if (footPath == null) {
            out.add(in.frame(), flags, sensorToLevel, in.rateRadPerS(), velocityChangeMps, Vec3.ZERO);
        } else {
            footPath.add(in, flags, gyroClipped, sensorToLevel, velocityChangeMps, orientation, out);
        }
        pendingFlags = 0;
        gyroClipped = false;
    }

    void stop(TrackWriter out) {
        if (running && footPath != null) {
            footPath.flush(orientation, out);
        }
        running = false;
    }

    long heldFromFrame() {
        return footPath == null ? Long.MAX_VALUE : footPath.heldFromFrame();
    }

    boolean hasGyroJustClipped() {
        return spoiltFrames == RECOVERY_FRAMES;
    }

    /** For longer than a heel's impact, which clips even a wide range and is allowed for. */
    boolean isAccClipping() {
        return accClippedFrames >= FrameClock.frames(0.04);
    }

    double gyroRangeRadPerS() {
        return gyroRange.range();
    }

    double accRangeMps2() {
        return accRange.range();
    }

    boolean isFieldDisturbed() {
        return orientation.isFieldDisturbed();
    }

    /** If not, the units have changed, or the sensor has failed. */
    boolean feelsGravity() {
        Vec3 gravityMps2 = orientation.gravityMps2();
        double share2 = gravityMps2.dot(gravityMps2) / (Gravity.STANDARD_MPS2 * Gravity.STANDARD_MPS2);
        return spoiltFrames > 0 || (share2 > 0.6 * 0.6 && share2 < 1.4 * 1.4);
    }
}
