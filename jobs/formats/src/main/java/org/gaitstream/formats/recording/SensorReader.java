package org.gaitstream.formats.recording;

import org.gaitstream.core.recording.Samples;
import org.jspecify.annotations.Nullable;

/** One sensor's samples, in the order that it wrote them. */
public interface SensorReader extends AutoCloseable {
    /**
     * At least one sample and at most so many, or null at the end.
     *
     * @throws BadFileException where the file stops making sense
     */
    @Nullable
    Samples read(int most);

    /** From 0 to 1, for a progress bar. */
    double shareRead();

    @Override
    default void close() {}
}
