package org.gaitstream.core.analysis;

import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.calibration.Calibration;
import org.gaitstream.core.calibration.Revision;
import org.gaitstream.core.calibration.Roster;
import org.gaitstream.core.frames.Frames;
import org.gaitstream.core.frames.Track;
import org.gaitstream.core.heading.Headings;
import org.gaitstream.core.outcomes.Moment;
import org.gaitstream.core.recording.Displacement;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.core.skeleton.Chain;
import org.gaitstream.core.skeleton.Pose;
import org.gaitstream.core.skeleton.Segment;
import org.gaitstream.core.skeleton.Segments;
import org.gaitstream.core.skeleton.SupportChain;
import org.jspecify.annotations.Nullable;

/** The seven-sensor method and its subsets, one frame at a time: headings, chain and inverse kinematics. */
final class BodySolver {
    private Calibration calibration = Calibration.NONE;
    private Headings headings = new Headings();
    private Vigil vigil = new Vigil();
    private LateStanding lateStanding = new LateStanding();
    private Chain chain = new Chain();
    private @Nullable SupportChain supportChain;
    private transient Roster roster = new Roster(Calibration.NONE);

    Calibration calibration() {
        return calibration;
    }

    Vigil.Need need() {
        return vigil.need();
    }

    void use(Revision revision) {
        calibration = revision.calibration();
        if (revision.retied()) {
            headings.restart();
        }
    }

    /** What the frames so far have raised has been answered by their calibration. */
    void watchAfresh() {
        vigil = new Vigil();
    }

    Moment step(Frames frames, int index, BodyMeasures body, Settings settings) {
        if (!roster.isOf(calibration)) {
            roster = new Roster(calibration);
        }
        Segments segments = new Segments(frames, index, roster);
        headings.step(segments, roster);
        Pose pose = new Pose();
        double straightestRad = -Math.toRadians(settings.kneeHyperextensionDeg());
        BodyView view = new BodyView(segments, roster, headings);
        if (settings.displacement() == Displacement.SUPPORT_LEG) {
            supportChain = supportChain == null ? new SupportChain() : supportChain;
            supportChain.solve(frames.firstFrame() + index, segments, view, body, straightestRad, pose);
        } else {
            chain.solve(view, body, straightestRad, pose);
        }
        if (settings.orientations()) {
            addOrientations(frames, index, segments, pose);
        }
        vigil.step(frames, index, segments, view, roster, headings);
        calibration = lateStanding.step(segments, view, roster);
        return new Moment(frames, index, segments, view, pose);
    }

    /** A sensor that is not calibrated keeps a heading of its own. */
    private void addOrientations(Frames frames, int index, Segments segments, Pose pose) {
        for (Track track : frames.tracks()) {
            if (track.is(index, Track.PRESENT) && !track.is(index, Track.SPOILT)) {
                pose.set(track.sensor(), track.sensorToLevel(index));
            }
        }
        for (Segment segment : segments.all()) {
            if (!segment.is(Track.SPOILT)) {
                pose.set(
                        segment.mounting().label(),
                        headings.levelToWorld(segment).times(segment.sensorToLevel()));
            }
        }
    }
}
