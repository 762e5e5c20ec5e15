package org.gaitstream.core.frames;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gaitstream.core.body.Placement;

/** The sensors side by side over a run of frames. Every track covers all of it, with no flags where it has no data. */
public record Frames(long firstFrame, int count, List<Track> tracks) {
    /** Aligns the pieces, which come in any order and lie within the run. */
    public static Frames align(long firstFrame, int count, Iterable<Track> pieces) {
        Map<Placement, Track> bySensor = new EnumMap<>(Placement.class);
        for (Track piece : pieces) {
            int width = piece.values().length / piece.count();
            Track whole = bySensor.computeIfAbsent(
                    piece.sensor(), sensor -> new Track(sensor, firstFrame, new byte[count], new float[count * width]));
            int at = (int) (piece.firstFrame() - firstFrame);
            System.arraycopy(piece.flags(), 0, whole.flags(), at, piece.count());
            System.arraycopy(piece.values(), 0, whole.values(), at * width, piece.values().length);
        }
        return new Frames(firstFrame, count, new ArrayList<>(bySensor.values()));
    }
}
