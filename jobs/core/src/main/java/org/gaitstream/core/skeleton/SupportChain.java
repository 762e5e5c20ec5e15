package org.gaitstream.core.skeleton;

import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.body.FootShape;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.body.Point;
import org.gaitstream.core.body.Side;
import org.gaitstream.core.flight.Flight;
import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.frames.Track;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Moves the pelvis over the leg that bears it, and by its own inertia in flight, and hangs both legs from it (Yao et al.).
 * The feet's integrated paths play no part.
 */
public final class SupportChain {
    /** Flesh moves the end of a chain by this much over a resting foot, and by the second more for a unit of unrest. */
    private static final double CHAIN_DOUBT_M = 0.01;

    private static final double UNREST_DOUBT_M = 0.05;

    /** A foot with less unrest lies on the floor. */
    private static final double FLAT_UNREST = 0.2;

    /** Half of a low stair. A foot that rests nearer to the last floor is on it, or the chains' errors would add up. */
    private static final double SAME_FLOOR_M = 0.07;

    /** Well within a stance. */
    private static final double LEVELLING_S = 0.1;

    /** The deepest squat keeps the hips higher above the soles. Below it, the person lies or sits on the floor. */
    private static final double BEARING_M = 0.15;

    private Flight flight = new Flight();
    private SupportLeg support = new SupportLeg();
    private PelvisInertia inertia = new PelvisInertia();
    private @Nullable Sole left;
    private @Nullable Sole right;
    private Vec3 pelvisM = Vec3.ZERO;
    private double floorM;
    private long nextFrame;

    public void solve(
            long frame, Segments segments, WorldView view, BodyMeasures body, double straightestKneeRad, Pose pose) {
        FootShape shape = FootShape.of(body.footM());
        Quaternion measured = view.toWorld(Placement.PELVIS);
        Quaternion pelvisToWorld = measured == null ? Chain.uprightBetweenLegs(view) : measured;
        Leg leftLeg = new Leg(Side.LEFT, view, body, pelvisToWorld, straightestKneeRad);
        Leg rightLeg = new Leg(Side.RIGHT, view, body, pelvisToWorld, straightestKneeRad);
        Sole leftNow = Sole.of(leftLeg, view.toWorld(Placement.LEFT_FOOT), shape);
        Sole rightNow = Sole.of(rightLeg, view.toWorld(Placement.RIGHT_FOOT), shape);
        Segment pelvis = segments.get(Placement.PELVIS);
        Segment leftFoot = segments.get(Placement.LEFT_FOOT);
        Segment rightFoot = segments.get(Placement.RIGHT_FOOT);
        Vec3 placedM = null;
        if (measured != null
                && pelvis != null
                && leftFoot != null
                && rightFoot != null
                && leftNow != null
                && rightNow != null) {
            Side side = support.step(leftFoot, rightFoot, leftNow.lowestM() - rightNow.lowestM());
            Sole before = side == Side.LEFT ? left : right;
            if (before == null || frame != nextFrame) {
                resume(Math.min(leftNow.lowestM(), rightNow.lowestM()));
                before = side.pick(leftNow, rightNow);
            }
            boolean airborne = flight.step(pelvis.changeMps(), leftFoot.changeMps(), rightFoot.changeMps());
            move(pelvis, measured, airborne, before, side.pick(leftNow, rightNow));
            placedM = pelvisM;
            pose.set(Point.PELVIS, pelvisM);
            nextFrame = frame + 1;
        }
        left = leftNow;
        right = rightNow;
        leftLeg.solve(placedM, null, shape, pose);
        rightLeg.solve(placedM, null, shape, pose);
    }

    /** Travel that was not seen is left out of the path. */
    private void resume(double soleM) {
        pelvisM = new Vec3(pelvisM.x(), pelvisM.y(), floorM - soleM);
        flight = new Flight();
        inertia = new PelvisInertia();
    }

    private void move(Segment pelvis, Quaternion pelvisToWorld, boolean airborne, Sole before, Sole now) {
        Vec3 changeMps = pelvisToWorld.rotate(pelvis.toLevel().inverse().rotate(pelvis.changeMps()));
        Vec3 coastM = inertia.predict(changeMps, pelvisToWorld);
        if (airborne) {
            inertia.coast(coastM);
            pelvisM = pelvisM.plus(coastM);
            return;
        }
        boolean flat = support.unrest() < FLAT_UNREST;
        boolean seated = now.lowestM() > -BEARING_M || (pelvis.is(Track.AT_REST) && !flat);
        Vec3 stepM = seated ? Vec3.ZERO : now.pelvisStepM(before);
        inertia.follow(stepM, CHAIN_DOUBT_M + UNREST_DOUBT_M * support.unrest());
        pelvisM = pelvisM.plus(stepM);
        if (flat && !seated) {
            double aboveM = pelvisM.z() + now.lowestM() - floorM;
            if (Math.abs(aboveM) < SAME_FLOOR_M) {
                pelvisM = pelvisM.minus(Vec3.Z.times(aboveM * FrameClock.PERIOD_S / LEVELLING_S));
            } else {
                floorM += aboveM;
            }
        }
    }
}
