package org.gaitstream.pipeline;

import java.util.EnumMap;
import java.util.Map;
import org.gaitstream.core.analysis.RecordingAnalysis;
import org.gaitstream.core.days.Diary;
import org.gaitstream.core.recording.Method;
import org.gaitstream.schemas.Topic;
import org.jspecify.annotations.Nullable;

/** The solve stage's state for one recording. It lasts until the track stage's ending arrives. */
final class Progress {
    @Nullable
    Opening opening;

    @Nullable
    Method method;

    @Nullable
    RecordingAnalysis analysis;

    /** Known from the first frame on. */
    @Nullable
    Diary diary;

    /** Once the summary is out, nothing more may follow it. */
    boolean summarised;

    final Map<Topic, Long> recordCounts = new EnumMap<>(Topic.class);
    long rejectedPackets;
    long firstFrame = Long.MAX_VALUE;
    long lastFrame = Long.MIN_VALUE;

    boolean hasPoses() {
        return firstFrame <= lastFrame;
    }
}
