package org.gaitstream.formats.recording;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gaitstream.core.body.Placement;

/**
 * A recording that can be read any number of times, wherever it comes from.
 *
 * @param sensors opens each sensor's samples at their start
 * @param ignored a sentence for the user about each thing that they may expect us to have read
 */
public record RecordingInput(Subject subject, Map<Placement, Supplier<SensorReader>> sensors, List<String> ignored) {
    /** The placements, in a fixed order. */
    public List<Placement> placements() {
        return sensors.keySet().stream().sorted().toList();
    }
}
