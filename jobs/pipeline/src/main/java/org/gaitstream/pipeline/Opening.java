package org.gaitstream.pipeline;

import org.gaitstream.core.recording.Recording;
import org.jspecify.annotations.Nullable;

/** What a start record says of its recording, and when the broker took it. */
record Opening(
        Recording recording,
        @Nullable Long clockZeroUtcUs,
        @Nullable String timeZone,
        long appendTimeMs) {}
