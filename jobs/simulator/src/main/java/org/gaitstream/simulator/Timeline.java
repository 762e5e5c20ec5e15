package org.gaitstream.simulator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.geometry.Vec3;
import org.jspecify.annotations.Nullable;

/** A whole script as one motion, with its truth. It is a row of stages, which meet in quiet standing. */
final class Timeline implements Motion {
    /** Sensors are off the body, or in the hand, from one time to the other. */
    record Removal(Set<Placement> placements, double fromS, double toS) {}

    private record Stage(Motion motion, @Nullable Carrier carrier) {}

    private final Person person;
    private final NavigableMap<Double, Stage> stages = new TreeMap<>();
    private final List<Walking> walks = new ArrayList<>();
    private final List<TrueStride> otherStrides = new ArrayList<>();
    private final List<TrueTurn> turns = new ArrayList<>();
    private final List<TrueJump> jumps = new ArrayList<>();
    private final List<Removal> removals = new ArrayList<>();
    private Place place;

    Timeline(Person person, Script script) {
        this.person = person;
        double toeOutRad = Math.toRadians(person.style().toeOutDeg());
        place = new Place(script.startS(), Vec3.ZERO, 0, toeOutRad, -toeOutRad);
        List<Activity> onFoot = new ArrayList<>();
        List<Interlude.Seated> seated = new ArrayList<>();
        for (Activity activity : script.activities()) {
            if (activity instanceof Interlude interlude) {
                walk(onFoot);
                if (interlude instanceof Interlude.Seated next) {
                    seated.add(next);
                } else {
                    sit(seated);
                    perform(interlude);
                }
            } else {
                sit(seated);
                onFoot.add(activity);
            }
        }
        sit(seated);
        onFoot.add(new Activity.Stand(0, 0));
        walk(onFoot);
    }

    double durationS() {
        return place.timeS();
    }

    List<TrueTurn> turns() {
        return List.copyOf(turns);
    }

    List<TrueJump> jumps() {
        return List.copyOf(jumps);
    }

    List<Removal> removals(Placement placement) {
        return removals.stream()
                .filter(removal -> removal.placements().contains(placement))
                .toList();
    }

    /** Those that end after one time, up to and including another, and began within the recording. */
    List<TrueStride> strides(double fromS, double toS) {
        List<TrueStride> strides = new ArrayList<>(otherStrides);
        walks.forEach(walk -> strides.addAll(walk.strides(fromS, toS)));
        return strides.stream()
                .filter(stride -> stride.startS() >= 0 && stride.endS() > fromS && stride.endS() <= toS)
                .sorted(Comparator.comparingDouble(TrueStride::endS))
                .toList();
    }

    @Override
    public Posture at(double timeS) {
        Stage stage = stageAt(timeS);
        Posture posture = stage.motion().at(timeS);
        Carrier carrier = stage.carrier();
        return carrier == null ? posture : carrier.carry(posture, timeS);
    }

    @Override
    public List<Impact> impacts(double fromS, double toS) {
        Stage first = stageAt(fromS);
        List<Impact> impacts = new ArrayList<>(first.motion().impacts(fromS, toS));
        stages.subMap(Math.max(fromS, stages.firstKey()), false, Math.max(toS, stages.firstKey()), true)
                .values()
                .forEach(stage -> impacts.addAll(stage.motion().impacts(fromS, toS)));
        return impacts;
    }

    private Stage stageAt(double timeS) {
        return Objects.requireNonNull(stages.floorEntry(Math.max(timeS, stages.firstKey())))
                .getValue();
    }

    private void walk(List<Activity> activities) {
        if (!activities.isEmpty()) {
            Planner.Plan plan = Planner.plan(person, activities, place);
            add(walking(plan), null, plan.end());
            activities.clear();
        }
    }

    private Walking walking(Planner.Plan plan) {
        Walking walking = new Walking(person, plan.footsteps());
        walks.add(walking);
        turns.addAll(plan.turns());
        return walking;
    }

    private void sit(List<Interlude.Seated> activities) {
        if (activities.isEmpty()) {
            return;
        }
        Puppet puppet = new Puppet(person, place);
        Carrier car = new Carrier(place);
        Seat seat = new Seat(puppet);
        double clockS = seat.sitDown(place.timeS());
        for (Interlude.Seated activity : activities) {
            double fromS = clockS;
            clockS += activity.durationS();
            if (activity instanceof Interlude.Lie) {
                clockS = seat.lie(fromS, activity.durationS());
            } else if (activity instanceof Interlude.Fidgeting fidgeting) {
                clockS = seat.fidget(fidgeting.kind(), fromS, activity.durationS());
            } else if (activity instanceof Interlude.Ride) {
                car.drive(puppet, fromS, clockS, 16, road());
            } else if (activity instanceof Interlude.Unworn unworn) {
                removals.add(new Removal(unworn.placements(), fromS, clockS));
            }
        }
        add(puppet, car, place.moved(seat.standUp(clockS), Vec3.ZERO, 0));
        activities.clear();
    }

    private void perform(Interlude interlude) {
        Puppet puppet = new Puppet(person, place);
        double fromS = place.timeS();
        if (interlude instanceof Interlude.Squats squats) {
            Exercise.squats(puppet, fromS, squats.count());
            add(puppet, null, place.moved(fromS + squats.count() * Exercise.SQUAT_S, Vec3.ZERO, 0));
        } else if (interlude instanceof Interlude.Jump planned) {
            TrueJump jump = Exercise.jump(puppet, fromS, planned.riseM(), planned.distanceM());
            jumps.add(jump);
            double endS = jump.landingS() + Exercise.AFTER_LANDING_S;
            add(puppet, null, place.moved(endS, Vec3.X.times(jump.distanceM()), 0));
        } else if (interlude instanceof Interlude.Cycle cycle) {
            double toS = fromS + cycle.durationS();
            Exercise.pedal(puppet, fromS, toS, cycle.cadenceRpm());
            Carrier bicycle = new Carrier(place);
            bicycle.drive(puppet, fromS + 1, toS - 1, 7, road());
            add(puppet, bicycle, place.moved(toS, Vec3.ZERO, 0));
        } else if (interlude instanceof Interlude.Steps steps) {
            Stepping stepping = new Stepping(puppet, person, steps.gait(), fromS, steps.distanceM());
            otherStrides.addAll(stepping.strides());
            Place end = place.moved(stepping.endS(), steps.gait().direction().times(steps.distanceM()), 0);
            add(puppet, steps.onBelt() ? belt(fromS + 1, end.timeS() - 1.5, end) : null, end);
        } else if (interlude instanceof Interlude.BeltWalk belt) {
            Planner.Plan plan = Planner.plan(person, List.of(belt.walk()), place);
            add(walking(plan), belt(fromS, plan.end().timeS() - Footstep.SETTLE_S, plan.end()), plan.end());
        }
    }

    private Carrier belt(double fromS, double toS, Place end) {
        Carrier belt = new Carrier(place);
        belt.belt(fromS, toS, end.floorM().minus(place.floorM()).horizontalNorm());
        return belt;
    }

    private Dice road() {
        return new Dice(person.seed(), Dice.Purpose.ROAD, stages.size());
    }

    private void add(Motion motion, @Nullable Carrier carrier, Place end) {
        stages.put(place.timeS(), new Stage(motion, carrier));
        place = carrier == null ? end : carrier.carry(end);
    }
}
