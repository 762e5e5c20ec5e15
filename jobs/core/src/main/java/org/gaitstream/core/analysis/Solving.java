package org.gaitstream.core.analysis;

import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.chain.ChainMethod;
import org.gaitstream.core.frames.Frames;
import org.gaitstream.core.outcomes.Measures;
import org.gaitstream.core.outcomes.Moment;
import org.gaitstream.core.planar.Planar;
import org.gaitstream.core.skeleton.PosesWriter;
import org.gaitstream.core.sync.ClockWatch;
import org.gaitstream.core.sync.DelayLines;
import org.jspecify.annotations.Nullable;

/** The way of a frame that no longer waits for a calibration. */
final class Solving {
    private BodySolver solver = new BodySolver();
    private Measures measures = new Measures();
    private DelayLines lines = new DelayLines();
    private ClockWatch clocks = new ClockWatch();
    private @Nullable ChainMethod chain;
    private @Nullable Planar planar;

    void use(ChainMethod method) {
        chain = method;
    }

    void usePlanar() {
        planar = new Planar();
    }

    /** Shows the held frames, once they are calibrated, before they are solved. */
    void preview(Frames held) {
        if (planar != null) {
            planar.prime(held, solver.calibration());
        }
    }

    BodySolver solver() {
        return solver;
    }

    Frames realigned(Frames held) {
        return lines.realigned(held);
    }

    void step(Frames frames, int index, BodyMeasures body, PosesWriter out, RecordingAnalysis.Context context) {
        lines.step(frames, index, (aligned, at) -> pass(aligned, at, body, out, context));
    }

    private void pass(Frames frames, int index, BodyMeasures body, PosesWriter out, RecordingAnalysis.Context context) {
        if (planar == null) {
            solve(frames, index, body, out, context);
        } else {
            planar.add(frames, index, planarStep(body, out, context));
        }
    }

    private Planar.Step planarStep(BodyMeasures body, PosesWriter out, RecordingAnalysis.Context context) {
        return new Planar.Step(
                solver.calibration(), body, (frames, at) -> solve(frames, at, body, out, context), context::warn);
    }

    private void solve(
            Frames frames, int index, BodyMeasures body, PosesWriter out, RecordingAnalysis.Context context) {
        Moment moment = solver.step(frames, index, body, context.settings());
        if (chain != null) {
            chain.step(moment, solver.calibration(), body, chainOutput(out, context));
        } else if (planar != null) {
            planar.setAngles(moment);
        }
        measures.step(moment, body, context);
        if (planar != null) {
            planar.setPoints(moment, body);
        }
        if (chain == null) {
            out.add(moment.frame(), moment.pose());
        }
        clocks.step(moment.frame(), moment.segments(), solver.calibration(), lines, context::warn);
    }

    void finish(BodyMeasures body, PosesWriter out, RecordingAnalysis.Context context) {
        lines.flush((aligned, at) -> pass(aligned, at, body, out, context));
        if (planar != null) {
            planar.flush(planarStep(body, out, context));
        }
        if (chain != null) {
            chain.finish(chainOutput(out, context));
        }
        measures.finish(context);
    }

    private ChainMethod.Output chainOutput(PosesWriter out, RecordingAnalysis.Context context) {
        return new ChainMethod.Output(out, measures, context, context.settings(), context.subject());
    }
}
