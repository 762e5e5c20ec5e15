package org.gaitstream.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.apache.flink.streaming.api.functions.windowing.WindowFunction;
import org.apache.flink.util.Collector;
import org.gaitstream.core.frames.Frames;
import org.gaitstream.core.frames.Track;

/** Lays the sensors of a closed window side by side. */
final class AlignFunction implements WindowFunction<Piece, Step, String, FrameWindow> {
    private static final long serialVersionUID = 1;

    @Override
    public void apply(String subject, FrameWindow window, Iterable<Piece> pieces, Collector<Step> out) {
        List<Track> tracks = new ArrayList<>();
        for (Piece piece : pieces) {
            if (piece.track() != null) {
                tracks.add(piece.track());
            } else if (piece.notice() != null) {
                out.collect(new Step(subject, window.recording(), null, piece.notice()));
            }
        }
        if (!tracks.isEmpty()) {
            out.collect(align(subject, window, tracks));
        }
    }

    private static Step align(String subject, FrameWindow window, List<Track> tracks) {
        try {
            Frames frames = Frames.align(window.firstFrame(), window.count(), tracks);
            return new Step(subject, window.recording(), frames, null);
        } catch (RuntimeException e) {
            return new Step(subject, window.recording(), null, Notice.broken(Ending.thrown(e, 0)));
        }
    }
}
