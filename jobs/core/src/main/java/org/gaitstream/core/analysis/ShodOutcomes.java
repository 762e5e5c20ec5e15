package org.gaitstream.core.analysis;

import java.util.List;
import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.body.FootShape;
import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.frames.Frames;
import org.gaitstream.core.skeleton.PosesWriter;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes of someone who is filmed and wears a sensor on each foot. Those sensors time a stride better than cameras
 * do, and go on when the person leaves the view, so the outcomes are the seven-sensor method's.
 */
final class ShodOutcomes {
    private BodyMeasures body = BodyMeasures.UNKNOWN;
    private Wearing wearing = new Wearing();
    private Solving solving = new Solving();
    private @Nullable FrameHold hold = new FrameHold();
    private boolean heldEnough;

    private ShodOutcomes() {}

    ShodOutcomes(BodyMeasures body) {
        this.body = body;
    }

    boolean isHolding() {
        return hold != null;
    }

    /** Takes a frame that is held, and gives whether the sensors need no more. */
    boolean hasEnough(Frames frames, int index) {
        heldEnough = heldEnough || (hold != null && hold.add(frames, index));
        return hold == null || heldEnough;
    }

    void step(Frames frames, int index, RecordingAnalysis.Context context) {
        solving.step(frames, index, body, nowhere(), context);
        Vigil.Need need = solving.solver().need();
        if (hold == null && need != Vigil.Need.NONE) {
            hold = new FrameHold();
            if (need == Vigil.Need.CHECK) {
                wearing.forgetRests();
            }
        }
    }

    void release(List<Frames> held, RecordingAnalysis.Context context) {
        boolean calibrating = hold != null;
        if (calibrating) {
            BodySolver solver = solving.solver();
            long fromUs = FrameClock.timeUs(held.get(0).firstFrame());
            Frames joined = solving.realigned(Frames.join(held));
            solver.use(
                    wearing.calibrate(joined, solver.calibration(), FootShape.of(body.footM()), fromUs, context::warn));
        }
        for (Frames frames : held) {
            for (int i = 0; i < frames.count(); i++) {
                step(frames, i, context);
            }
        }
        if (calibrating) {
            solving.solver().watchAfresh();
            hold = solving.solver().calibration().mountings().isEmpty() ? new FrameHold() : null;
            heldEnough = false;
        }
    }

    void finish(RecordingAnalysis.Context context) {
        solving.finish(body, nowhere(), context);
    }

    /** The poses come from the fusion. */
    private static PosesWriter nowhere() {
        return new PosesWriter(poses -> {});
    }
}
