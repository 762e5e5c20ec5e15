package org.gaitstream.core.frames;

import java.util.Arrays;
import org.gaitstream.core.body.Placement;

/** One sensor's motion over consecutive frames. The arrays are shared, so nobody changes them. */
public record Track(Placement sensor, long firstFrame, byte[] flags, float[] values) {
    public int count() {
        return flags.length;
    }

    /** One past the last frame. */
    public long endFrame() {
        return firstFrame + count();
    }

    /** The part from one frame up to, but without, another. It must not be empty. */
    public Track slice(long fromFrame, long toFrame) {
        int from = (int) (Math.max(fromFrame, firstFrame) - firstFrame);
        int to = (int) (Math.min(toFrame, endFrame()) - firstFrame);
        if (to - from == count()) {
            return this;
        }
        int width = values.length / count();
        return new Track(
                sensor,
                firstFrame + from,
                Arrays.copyOfRange(flags, from, to),
                Arrays.copyOfRange(values, from * width, to * width));
    }
}
