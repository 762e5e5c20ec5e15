package org.gaitstream.core.analysis;

import java.util.List;
import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.cameras.Multimodal;
import org.gaitstream.core.cameras.SurveyHold;
import org.gaitstream.core.frames.Frames;
import org.gaitstream.core.skeleton.PosesWriter;
import org.jspecify.annotations.Nullable;

/** The way of a recording with cameras. Frames wait whenever a camera or a sensor has to be placed. */
final class CameraAnalysis {
    private Multimodal method = new Multimodal(BodyMeasures.UNKNOWN);
    private @Nullable SurveyHold hold;

    private CameraAnalysis() {}

    CameraAnalysis(BodyMeasures body) {
        method = new Multimodal(body);
    }

    void accept(Frames frames, RecordingAnalysis.Context context) {
        PosesWriter out = new PosesWriter(context::emit);
        int unsaved = 0;
        for (int i = 0; i < frames.count(); i++) {
            hold = hold == null ? method.holdFor(frames, i) : hold;
            if (!frames.hasData(i)) {
                RecordingAnalysis.save(frames, unsaved, i, context);
                unsaved = i + 1;
            } else if (hold == null) {
                method.step(frames, i, context.settings(), out, context, context::warn);
                unsaved = i + 1;
            } else if (hold.add(frames, i)) {
                RecordingAnalysis.save(frames, unsaved, i + 1, context);
                unsaved = i + 1;
                release(out, context);
            }
        }
        RecordingAnalysis.save(frames, unsaved, frames.count(), context);
        out.flush();
    }

    void finish(RecordingAnalysis.Context context) {
        PosesWriter out = new PosesWriter(context::emit);
        release(out, context);
        method.finish(context.settings(), out, context);
        out.flush();
    }

    private void release(PosesWriter out, RecordingAnalysis.Context context) {
        List<Frames> held = List.copyOf(context.backlog().read());
        context.backlog().clear();
        hold = null;
        if (!held.isEmpty()) {
            method.survey(held, context::warn);
        }
        for (Frames frames : held) {
            for (int i = 0; i < frames.count(); i++) {
                method.step(frames, i, context.settings(), out, context, context::warn);
            }
        }
    }
}
