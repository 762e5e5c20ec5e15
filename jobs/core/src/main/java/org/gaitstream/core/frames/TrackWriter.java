package org.gaitstream.core.frames;

import java.util.Arrays;
import java.util.function.Consumer;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;

/** Gathers one sensor's frames into tracks. It is flushed before state is saved, so it is never state itself. */
public final class TrackWriter {
    private static final int FIRST_CAPACITY = 32;

    private final Placement sensor;
    private final Consumer<Track> out;
    private final int width;
    private long firstFrame;
    private int count;
    private byte[] flags = {};
    private float[] values = {};

    public TrackWriter(Placement sensor, Consumer<Track> out) {
        this.sensor = sensor;
        this.out = out;
        width = Track.width(sensor);
    }

    /** @param stepM ignored unless the sensor is on a foot */
    public void add(
            long frame,
            int frameFlags,
            Quaternion sensorToLevel,
            Vec3 rateRadPerS,
            Vec3 velocityChangeMps,
            Vec3 stepM) {
        if (frame != firstFrame + count) {
            flush();
            firstFrame = frame;
        }
        if (count == flags.length) {
            flags = Arrays.copyOf(flags, Math.max(FIRST_CAPACITY, 2 * count));
            values = Arrays.copyOf(values, flags.length * width);
        }
        int at = count * width;
        flags[count++] = (byte) frameFlags;
        sensorToLevel.copyTo(values, at + Track.ORIENTATION);
        rateRadPerS.copyTo(values, at + Track.RATE);
        velocityChangeMps.copyTo(values, at + Track.VELOCITY_CHANGE);
        if (width > Track.STEP) {
            stepM.copyTo(values, at + Track.STEP);
        }
    }

    public void flush() {
        if (count > 0) {
            out.accept(
                    new Track(sensor, firstFrame, Arrays.copyOf(flags, count), Arrays.copyOf(values, count * width)));
            firstFrame += count;
            count = 0;
        }
    }
}
