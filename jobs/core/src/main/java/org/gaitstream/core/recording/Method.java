package org.gaitstream.core.recording;

import java.util.List;
import java.util.Locale;
import org.gaitstream.core.body.Labelled;
import org.gaitstream.core.body.Placement;

/** How a recording's sensors become a pose. */
public enum Method implements Labelled {
    AUTO,
    FULL_BODY,
    FEET;

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** This method, or for {@link #AUTO} the one that suits the sensors. */
    public Method resolve(List<Placement> sensors) {
        if (this != AUTO) {
            return this;
        }
        boolean upperLegs = sensors.stream().anyMatch(sensor -> sensor.isThigh() || sensor.isShank());
        return !upperLegs && sensors.stream().anyMatch(Placement::isFoot) ? FEET : FULL_BODY;
    }

    /**
     * The sensors that this method reads.
     *
     * @throws Refusal if there are none
     */
    public List<Placement> select(List<Placement> sensors) {
        List<Placement> used =
                this == FEET ? sensors.stream().filter(Placement::isFoot).toList() : sensors;
        if (used.isEmpty()) {
            throw new Refusal(
                    this == FEET
                            ? "The feet method needs a left_foot or a right_foot sensor, and the recording has neither."
                            : "The recording has no sensors.");
        }
        return used;
    }
}
