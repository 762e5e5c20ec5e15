package org.gaitstream.core.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gaitstream.core.body.FootShape;
import org.gaitstream.core.body.Joint;
import org.gaitstream.core.calibration.Calibration;
import org.gaitstream.core.calibration.Calibrator;
import org.gaitstream.core.calibration.Rest;
import org.gaitstream.core.frames.Frames;
import org.gaitstream.core.recording.Alerts;
import org.gaitstream.core.recording.Warning;
import org.gaitstream.core.recording.Warning.Code;

/** Keeps what is known of how the sensors are worn from one calibration to the next, and tells the user of it. */
final class Wearing {
    private List<Rest> rests = new ArrayList<>();
    private Alerts alerts = new Alerts();

    Calibration calibrate(Frames held, Calibration before, FootShape shape, long timeUs, Consumer<Warning> out) {
        Calibrator.Result result = Calibrator.calibrate(held, rests, shape);
        rests = new ArrayList<>(result.rests());
        Calibration found = result.calibration();
        for (Joint joint : result.broken()) {
            alerts.raise(
                    out,
                    Code.PLACEMENT,
                    joint.lower(),
                    timeUs,
                    "From %.1f s, the %s and %s sensors do not move as if they shared a joint. What needs that joint is empty."
                            + " Check where they are worn, that they are tight, and that their clocks agree.",
                    timeUs * 1e-6,
                    joint.upper().words(),
                    joint.lower().words());
        }
        found.mountings().forEach((segment, mounting) -> {
            if (mounting.label() != segment) {
                alerts.raise(
                        out,
                        Code.PLACEMENT,
                        mounting.label(),
                        timeUs,
                        "The sensor named %s moves like the %s, and was used as that. Rename it, since a foot under another"
                                + " name gives no strides.",
                        mounting.label().words(),
                        segment.words());
            }
        });
        if (!found.links().isEmpty()
                && found.mountings().values().stream().anyMatch(mounting -> !mounting.fromStanding())) {
            alerts.raise(
                    out,
                    Code.NO_STANDING,
                    null,
                    timeUs,
                    "No quiet standing was seen. The joint angles' zeros were inferred from walking, and may be several degrees"
                            + " off; ranges and strides are not affected. Ask the person to stand still for two seconds.");
        }
        return found.mountings().isEmpty() ? before : found;
    }
}
