package org.gaitstream.core.analysis;

import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.frames.Frames;
import org.gaitstream.core.outcomes.Measures;
import org.gaitstream.core.outcomes.Moment;
import org.gaitstream.core.skeleton.PosesWriter;

/** The way of a frame that no longer waits for a calibration. */
final class Solving {
    private BodySolver solver = new BodySolver();
    private Measures measures = new Measures();

    BodySolver solver() {
        return solver;
    }

    void step(Frames frames, int index, BodyMeasures body, PosesWriter out, RecordingAnalysis.Context context) {
        Moment moment = solver.step(frames, index, body, context.settings());
        out.add(moment.frame(), moment.pose());
        measures.step(moment, body, context);
    }

    void finish(BodyMeasures body, PosesWriter out, RecordingAnalysis.Context context) {
        measures.finish(context);
    }
}
