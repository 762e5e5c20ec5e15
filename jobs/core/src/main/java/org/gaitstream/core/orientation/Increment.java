package org.gaitstream.core.orientation;

import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;

/**
 * What a sensor felt between one frame and the next. The gyro frame is the sensor's first frame, carried along by the
 * gyroscope alone: it stands still in the world but for the gyroscope's drift.
 *
 * @param rateRadPerS at the frame's instant, in the sensor's axes, with the bias removed
 * @param forceMps2 the mean accelerometer reading, in the gyro frame
 * @param roughnessMps how far the integral of that reading may be off, because it changed faster than it was sampled
 * @param roughnessRad the same for the gyroscope
 */
public record Increment(
        long frame,
        Quaternion sensorToGyro,
        Vec3 rateRadPerS,
        Vec3 forceMps2,
        double roughnessMps,
        double roughnessRad) {}
