package org.gaitstream.simulator;

import java.util.Set;
import org.gaitstream.core.body.Placement;

/** A line of a script that the planner of footsteps does not follow. A walk stops before it. */
sealed interface Interlude extends Activity {
    @Override
    default double speedMps() {
        return 0;
    }

    /** The person stays on the seat from one of these to the next. */
    sealed interface Seated extends Interlude {
        double durationS();
    }

    record Sit(double durationS) implements Seated {}

    record Fidgeting(Fidget kind, double durationS) implements Seated {}

    record Lie(double durationS) implements Seated {}

    record Ride(double durationS) implements Seated {}

    record Unworn(Set<Placement> placements, double durationS) implements Seated {}

    record Squats(int count) implements Interlude {}

    record Jump(double riseM, double distanceM) implements Interlude {}

    record Cycle(double durationS, double cadenceRpm) implements Interlude {}

    record Steps(Gait gait, double distanceM, boolean onBelt) implements Interlude {}

    record BeltWalk(Activity.Walk walk) implements Interlude {}
}
