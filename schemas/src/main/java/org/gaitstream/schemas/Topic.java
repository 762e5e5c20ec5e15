package org.gaitstream.schemas;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The Kafka topics. Later versions may add more. */
public enum Topic {
    /** {@link RecordingStart}, {@link SamplePacket} and {@link RecordingEnd}. */
    SAMPLES,
    /** {@link CameraPacket}. */
    CAMERAS,
    /** {@link PoseBlock}. */
    POSES,
    /** {@link StrideRecord}. */
    STRIDES,
    /** {@link BoutRecord}. */
    BOUTS,
    /** {@link TurnRecord}. */
    TURNS,
    /** {@link JumpRecord}. */
    JUMPS,
    /** {@link DayRecord}. */
    DAYS,
    /** {@link QualityWarning}. */
    QUALITY,
    /** {@link Reject}. */
    REJECTS,
    /** {@link RecordingSummary}. */
    SUMMARIES;

    public static final String DEFAULT_PREFIX = "gaitstream";

    /** The topics that the job reads. */
    public static List<Topic> inputs() {
        return List.of(SAMPLES, CAMERAS);
    }

    /** The topics that the job writes. */
    public static List<Topic> outputs() {
        return Arrays.stream(values())
                .filter(topic -> !inputs().contains(topic))
                .toList();
    }

    /** The name without a prefix, as in a summary's record counts: {@code poses}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The name on the broker: {@code gaitstream.poses}. */
    public String withPrefix(String prefix) {
        return prefix + "." + label();
    }
}
