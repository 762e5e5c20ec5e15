package org.gaitstream.pipeline;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.gaitstream.core.frames.Frames;
import org.gaitstream.pipeline.serialization.ByNameType;
import org.jspecify.annotations.Nullable;

/** From a window to the solve stage: aligned frames, or a notice. */
record Step(
        String subject,
        String recording,
        @Nullable Frames frames,
        @Nullable Notice notice) {
    static final TypeInformation<Step> TYPE = ByNameType.from(Step.class);
}
