package org.gaitstream.pipeline;

import static java.util.Objects.requireNonNull;

import org.apache.flink.util.Collector;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.frames.Track;
import org.gaitstream.core.recording.Backlog;
import org.gaitstream.core.recording.Samples;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.core.recording.Warning;
import org.gaitstream.core.tracking.RecordingTracker;
import org.gaitstream.core.tracking.SensorTracker;
import org.jspecify.annotations.Nullable;

/** Connects one recording's tracker to Flink's state and to the windows, for the length of one record or timer. */
final class TrackContext implements RecordingTracker.Context {
    private final String subject;
    private final String recording;
    private final Intake intake;
    private final TrackState state;
    private final Settings settings;
    private final Collector<Piece> out;

    TrackContext(
            String subject,
            String recording,
            Intake intake,
            TrackState state,
            Settings settings,
            Collector<Piece> out) {
        this.subject = subject;
        this.recording = recording;
        this.intake = intake;
        this.state = state;
        this.settings = settings;
        this.out = out;
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public @Nullable SensorTracker load(Placement sensor) {
        return state.sensors().get(key(sensor));
    }

    @Override
    public void save(Placement sensor, SensorTracker tracker) {
        state.sensors().put(key(sensor), tracker);
    }

    @Override
    public Backlog<Samples> backlog(Placement sensor) {
        return state.backlogs().named(key(sensor));
    }

    @Override
    public void emit(Track track) {
        if (track.count() == 0) {
            return;
        }
        if (track.firstFrame() < intake.completeUntilFrame) {
            throw new IllegalStateException("the " + track.sensor().words() + " gave frames that were already closed");
        }
        long first = Math.floorDiv(track.firstFrame(), intake.windowFrames);
        long last = Math.floorDiv(track.endFrame() - 1, intake.windowFrames);
        intake.openWindows.add(first, last + 1);
        for (long index = first; index <= last; index++) {
            FrameWindow window = window(index);
            send(window, track.slice(window.firstFrame(), window.firstFrame() + window.count()), null);
        }
    }

    @Override
    public void warn(Warning warning) {
        notice(Notice.of(warning));
    }

    void notice(Notice notice) {
        send(FrameWindow.forNotices(recording), null, notice);
    }

    void reject(Rejection.Reason reason, String message, InputRecord input) {
        notice(Notice.of(new Rejection(reason, message, input)));
    }

    /** Moves the recording's watermark, and closes the windows that it has passed. */
    void completeUntil(long frame) {
        intake.completeUntilFrame = Math.max(intake.completeUntilFrame, frame);
        long firstIncomplete = Math.floorDiv(intake.completeUntilFrame, intake.windowFrames);
        while (!intake.openWindows.isEmpty() && intake.openWindows.first() < firstIncomplete) {
            send(window(intake.openWindows.removeFirst()), null, null);
        }
    }

    void hold(Lane lane, long sequence, InputRecord input) {
        state.held().put(key(lane, sequence), new TrackState.Held(input, intake.activeMs));
        lane.held.add(sequence);
        if (lane.held.first() == sequence) {
            lane.heldSinceMs = intake.activeMs;
        }
        intake.heldBytes += input.valueBytes();
    }

    /** Takes the lane's first held packet. */
    InputRecord release(Lane lane) {
        String key = key(lane, lane.held.removeFirst());
        InputRecord input = requireNonNull(state.held().get(key)).input();
        state.held().remove(key);
        intake.heldBytes -= input.valueBytes();
        if (!intake.upload && !lane.held.isEmpty()) {
            lane.heldSinceMs = requireNonNull(state.held().get(key(lane, lane.held.first())))
                    .sinceMs();
        }
        return input;
    }

    void forget(Placement sensor) {
        state.sensors().remove(key(sensor));
        backlog(sensor).clear();
    }

    private FrameWindow window(long index) {
        return new FrameWindow(recording, index * intake.windowFrames, intake.windowFrames);
    }

    private void send(FrameWindow window, @Nullable Track track, @Nullable Notice notice) {
        FlinkFailure.run(() -> out.collect(new Piece(subject, window, track, notice)));
    }

    private String key(Placement sensor) {
        return sensor.name() + "/" + recording;
    }

    private String key(Lane lane, long sequence) {
        return sequence + "/" + key(lane.sensor);
    }
}
