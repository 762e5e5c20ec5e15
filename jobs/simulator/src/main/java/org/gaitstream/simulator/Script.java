package org.gaitstream.simulator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a person does, in order. Immutable: each method gives a longer script. The person begins and ends on both
 * feet, and passes from one activity to the next without stopping unless told to stand.
 */
public final class Script {
    private static final double SLOWEST_MPS = 0.4;
    private static final double FASTEST_MPS = 1.9;
    private static final double LONGEST_S = 7 * 86_400;
    private static final double RISER_M = 0.17;

    private final @Nullable Script before;
    private final Activity last;

    private Script(@Nullable Script before, Activity last) {
        this.before = before;
        this.last = last;
    }

    /** Begins with quiet standing, which may last no time at all. */
    public static Script standing(double durationS) {
        return new Script(null, pause(durationS));
    }

    /** Lasts exactly the duration: 3 s of standing, laps of a hall with a turn at each corner, and a stop. */
    public static Script walking(double durationS, double speedMps) {
        Require.within("duration in seconds", durationS, 0.001, LONGEST_S);
        Require.within("speed in m/s", speedMps, SLOWEST_MPS, FASTEST_MPS);
        double standS = Math.min(3, durationS);
        double stopS = 4;
        double walkS = durationS - standS - stopS;
        Script script = standing(standS);
        if (walkS >= 1) {
            script = script.then(new Activity.Laps(walkS, speedMps));
        }
        return script.then(new Activity.Stand(0, durationS));
    }

    /** Stops, if walking, and then stands quietly for the duration. */
    public Script stand(double durationS) {
        return then(pause(durationS));
    }

    /** Straight ahead. The steps at either end are slower where the person starts, stops or turns. */
    public Script walk(double distanceM, double speedMps) {
        Require.within("distance in metres", distanceM, 0.3, 100_000);
        Require.within("speed in m/s", speedMps, SLOWEST_MPS, FASTEST_MPS);
        return then(new Activity.Walk(distanceM, speedMps, 0));
    }

    /** Along an arc, to the left for a positive angle. */
    public Script curve(double angleDeg, double radiusM, double speedMps) {
        Require.within("size of the angle in degrees", Math.abs(angleDeg), 1, 36_000);
        Require.within("radius in metres", radiusM, 1, 1000);
        Require.within("speed in m/s", speedMps, SLOWEST_MPS, FASTEST_MPS);
        double angleRad = Math.toRadians(angleDeg);
        Require.within("arc's length in metres", Math.abs(angleRad) * radiusM, 0.3, 100_000);
        return then(new Activity.Walk(Math.abs(angleRad) * radiusM, speedMps, angleRad));
    }

    /** A sharp turn in a few short steps, to the left for a positive angle. From standing, it is on the spot. */
    public Script turn(double angleDeg) {
        Require.within("size of the angle in degrees", Math.abs(angleDeg), 1, 720);
        return then(new Activity.Turn(Math.toRadians(angleDeg)));
    }

    /** Step over step, on stairs that rise 0.17 m in 0.29 m. */
    public Script stairsUp(int count) {
        return stairs(count, RISER_M);
    }

    public Script stairsDown(int count) {
        return stairs(count, -RISER_M);
    }

    List<Activity> activities() {
        Deque<Activity> activities = new ArrayDeque<>();
        for (Script script = this; script != null; script = script.before) {
            activities.addFirst(script.last);
        }
        return List.copyOf(activities);
    }

    private Script stairs(int count, double riserM) {
        Require.within("number of stairs", count, 1, 10_000);
        return then(new Activity.Stairs(count, riserM));
    }

    private Script then(Activity activity) {
        return new Script(this, activity);
    }

    private static Activity pause(double durationS) {
        Require.within("duration in seconds", durationS, 0, LONGEST_S);
        return new Activity.Stand(durationS, 0);
    }
}
