package org.gaitstream.core.recording;

import java.util.List;
import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.body.Placement;

/** What the algorithms know of a recording before its first sample. */
public record Recording(List<Placement> sensors, BodyMeasures body) {
    public Recording {
        sensors = sensors.stream().distinct().sorted().toList();
    }
}
