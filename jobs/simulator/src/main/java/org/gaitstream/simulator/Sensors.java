package org.gaitstream.simulator;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gaitstream.core.body.Placement;

/** The sensors that a person wears. Immutable. They are mounted any way round, and err as consumer devices do. */
public final class Sensors {
    private static final List<Placement> LOWER_BODY = Placement.ALL.stream()
            .filter(placement -> placement == Placement.PELVIS || placement.isOnLeg())
            .toList();

    private final Map<Placement, Double> ratesHz;
    private final boolean magnetometer;
    private final boolean ideal;

    private Sensors(Map<Placement, Double> ratesHz, boolean magnetometer, boolean ideal) {
        this.ratesHz = Collections.unmodifiableMap(ratesHz);
        this.magnetometer = magnetometer;
        this.ideal = ideal;
    }

    /** The seven: pelvis, thighs, shanks and feet. */
    public static Sensors lowerBody(double rateHz) {
        return of(LOWER_BODY, rateHz);
    }

    public static Sensors of(Collection<Placement> placements, double rateHz) {
        if (placements.isEmpty()) {
            throw new IllegalArgumentException("At least one sensor must be worn");
        }
        Sensors sensors = new Sensors(Map.of(), false, false);
        for (Placement placement : placements) {
            sensors = sensors.with(placement, rateHz);
        }
        return sensors;
    }

    /** Adds a sensor, or changes its rate. */
    public Sensors with(Placement placement, double rateHz) {
        Require.within("rate in Hz", rateHz, 40, 1000);
        Map<Placement, Double> changed = new EnumMap<>(Placement.class);
        changed.putAll(ratesHz);
        changed.put(placement, rateHz);
        return new Sensors(changed, magnetometer, ideal);
    }

    /** Each sensor also reads an undisturbed field, in microtesla. */
    public Sensors withMagnetometer() {
        return new Sensors(ratesHz, true, ideal);
    }

    /** Without noise, bias or heel impacts. The mountings stay as they were. */
    public Sensors ideal() {
        return new Sensors(ratesHz, magnetometer, true);
    }

    /** In the order of the placements. */
    public Map<Placement, Double> ratesHz() {
        return ratesHz;
    }

    boolean hasMagnetometer() {
        return magnetometer;
    }

    boolean isIdeal() {
        return ideal;
    }
}
