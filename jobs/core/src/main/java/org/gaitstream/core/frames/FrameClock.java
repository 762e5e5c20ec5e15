package org.gaitstream.core.frames;

/** The grid that all sensors are resampled onto. Frame 0 is at time 0 on the recording's clock. */
public final class FrameClock {
    public static final int RATE_HZ = 100;
    public static final long PERIOD_US = 1_000_000 / RATE_HZ;
    public static final double PERIOD_S = 1.0 / RATE_HZ;

    private FrameClock() {}

    public static long timeUs(long frame) {
        return frame * PERIOD_US;
    }

    public static long frameAtOrAfter(long timeUs) {
        return -Math.floorDiv(-timeUs, PERIOD_US);
    }

    public static int frames(double durationS) {
        return (int) Math.round(durationS * RATE_HZ);
    }
}
