package org.gaitstream.core.skeleton;

import org.gaitstream.core.calibration.Mounting;
import org.gaitstream.core.frames.Track;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;

/** A calibrated segment in one frame, in its sensor's own level frame. */
public record Segment(Track track, int index, Mounting mounting, Quaternion sensorToLevel, Quaternion toLevel) {
    public static Segment of(Track track, int index, Mounting mounting) {
        Quaternion sensorToLevel = track.sensorToLevel(index);
        return new Segment(track, index, mounting, sensorToLevel, sensorToLevel.times(mounting.segmentToSensor()));
    }

    public boolean is(int flag) {
        return track.is(index, flag);
    }

    /** In the sensor's axes. */
    public Vec3 rateRadPerS() {
        return track.rateRadPerS(index);
    }

    /** Of the sensor's velocity since the frame before, without gravity. */
    public Vec3 changeMps() {
        return track.velocityChangeMps(index);
    }

    /** Zero where the path is unknown. */
    public Vec3 stepM() {
        return is(Track.PATH) ? track.stepM(index) : Vec3.ZERO;
    }

    /** Which way it faces. It is read from the flexion axis, which stays level however far the segment swings. */
    public double facingRad() {
        return Vec3.Y.headingRadTo(toLevel.yAxis());
    }
}
