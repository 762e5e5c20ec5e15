package org.gaitstream.core.strides;

import java.util.List;
import java.util.function.Consumer;
import org.gaitstream.core.body.FootShape;
import org.gaitstream.core.body.Side;
import org.gaitstream.core.frames.Track;
import org.gaitstream.core.geometry.Vec3;
import org.gaitstream.core.skeleton.Segment;
import org.jspecify.annotations.Nullable;

/** Pairs one foot's swings into strides. */
public final class StrideFinder {
    private static final long SHORTEST_US = 200_000;
    private static final long LONGEST_US = 3_000_000;

    private SwingFinder swings = new SwingFinder();
    private @Nullable Swing before;

    public void step(long frame, Side side, @Nullable Segment foot, FootShape shape, Consumer<Stride> out) {
        if (foot == null) {
            return;
        }
        if (foot.is(Track.RESTART)) {
            swings = new SwingFinder();
            before = null;
        }
        Swing swing = swings.step(frame, foot, shape);
        if (swing == null) {
            return;
        }
        if (before != null) {
            long durationUs = swing.contactUs() - before.contactUs();
            Vec3 travelM = swing.heelM().minus(before.heelM()).times(swing.measured() ? 1 : Double.NaN);
            if (durationUs >= SHORTEST_US && durationUs <= LONGEST_US) {
                out.accept(new Stride(
                        side,
                        before.contactUs(),
                        swing.toeOffUs(),
                        swing.contactUs(),
                        travelM.horizontalNorm(),
                        travelM.z(),
                        null,
                        List.of(),
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN));
            }
        }
        before = swing;
    }
}
