package org.gaitstream.core.skeleton;

import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.body.FootShape;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.body.Point;
import org.gaitstream.core.body.Side;
import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Sum;
import org.gaitstream.core.geometry.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Chains the bones from each foot's path up to the pelvis, and hangs the legs from where the two chains put it. Their
 * disagreement is fed back into the paths, so that the feet stay under one body.
 */
public final class Chain {
    /** A few swings: long enough to average the flesh's movement out. */
    private static final double CHAIN_PULL_S = 1;
    /** Without legs, all that is known is that the feet are side by side on average over many strides. */
    private static final double LOOSE_PULL_S = 3;

    /** A swinging foot's path is de-drifted too, so its chain counts, though less than a planted one's. */
    private static final double SWING_WEIGHT = 0.5;

    private Foothold left = new Foothold();
    private Foothold right = new Foothold();
    /** Under the body, where it was last placed. Travel that was not seen is left out of the path. */
    private Vec3 groundM = Vec3.ZERO;

    public void solve(WorldView view, BodyMeasures body, double straightestKneeRad, Pose pose) {
        FootShape shape = FootShape.of(body.footM());
        Quaternion measured = view.toWorld(Placement.PELVIS);
        Quaternion pelvisToWorld = measured == null ? uprightBetweenLegs(view) : measured;
        Leg leftLeg = new Leg(Side.LEFT, view, body, pelvisToWorld, straightestKneeRad);
        Leg rightLeg = new Leg(Side.RIGHT, view, body, pelvisToWorld, straightestKneeRad);
        Vec3 leftRiseM = leftLeg.sensorToPelvisM();
        Vec3 rightRiseM = rightLeg.sensorToPelvisM();
        Vec3 acrossM = pelvisToWorld.yAxis().times(body.hipWidthM());
        // From the right sensor to the left one.
        Vec3 apartM = leftRiseM != null && rightRiseM != null ? rightRiseM.minus(leftRiseM) : acrossM;

        Vec3 leftStepM = view.stepM(Side.LEFT);
        Vec3 rightStepM = view.stepM(Side.RIGHT);
        left.step(leftStepM, view.isFootFlat(Side.LEFT));
        right.step(rightStepM, view.isFootFlat(Side.RIGHT));
        if (leftStepM != null && left.sensorM() == null) {
            place(left, right, apartM, start(leftLeg, acrossM.times(0.5), shape));
        }
        if (rightStepM != null && right.sensorM() == null) {
            place(right, left, apartM.times(-1), start(rightLeg, acrossM.times(-0.5), shape));
        }
        pullTogether(apartM, leftRiseM != null && rightRiseM != null, body);

        Vec3 fromLeftM = plus(left.sensorM(), leftRiseM);
        Vec3 fromRightM = plus(right.sensorM(), rightRiseM);
        Vec3 pelvisM = fromLeftM == null ? fromRightM : fromLeftM;
        if (fromLeftM != null && fromRightM != null) {
            pelvisM = fromLeftM.towards(
                    fromRightM,
                    (right.firmness() + SWING_WEIGHT) / (left.firmness() + right.firmness() + 2 * SWING_WEIGHT));
        }
        if (pelvisM != null && (measured != null || (leftRiseM != null && rightRiseM != null))) {
            pose.set(Point.PELVIS, pelvisM);
        }
        leftLeg.solve(measured != null || leftRiseM != null ? pelvisM : null, left.sensorM(), shape, pose);
        rightLeg.solve(measured != null || rightRiseM != null ? pelvisM : null, right.sensorM(), shape, pose);
        remember(left, leftLeg, acrossM.times(0.5), shape);
        remember(right, rightLeg, acrossM.times(-0.5), shape);
    }

    private Vec3 start(Leg leg, Vec3 sidewaysM, FootShape shape) {
        return groundM.plus(sidewaysM).plus(Vec3.Z.times(shape.ankleHeightM())).minus(leg.sensorToAnkleM());
    }

    private void remember(Foothold foot, Leg leg, Vec3 sidewaysM, FootShape shape) {
        Vec3 sensorM = foot.sensorM();
        if (sensorM != null && foot.firmness() > 0.5) {
            groundM = groundM.plus(sensorM.minus(start(leg, sidewaysM, shape)));
        }
    }

    private static void place(Foothold foot, Foothold other, Vec3 fromOtherM, Vec3 aloneM) {
        Vec3 otherM = other.sensorM();
        foot.place(otherM == null ? aloneM : otherM.plus(fromOtherM));
    }

    private void pullTogether(Vec3 apartM, boolean chained, BodyMeasures body) {
        Vec3 leftM = left.sensorM();
        Vec3 rightM = right.sensorM();
        if (leftM != null && rightM != null) {
            Vec3 excessM = leftM.minus(rightM).minus(apartM);
            boolean firmly = chained || excessM.norm() > 1.5 * (body.thighM() + body.shankM());
            Vec3 pullM = excessM.times(FrameClock.PERIOD_S / (firmly ? CHAIN_PULL_S : LOOSE_PULL_S));
            left.yieldBy(pullM.times(-1));
            right.yieldBy(pullM);
        }
    }

    static Quaternion uprightBetweenLegs(WorldView view) {
        Sum axes = new Sum();
        for (Placement segment : Placement.ALL) {
            Quaternion toWorld = view.toWorld(segment);
            if (toWorld != null) {
                axes.add(toWorld.yAxis());
            }
        }
        Vec3 leftward = axes.total();
        return Quaternion.between(Vec3.Y, new Vec3(leftward.x(), leftward.y(), 0));
    }

    private static @Nullable Vec3 plus(@Nullable Vec3 one, @Nullable Vec3 other) {
        return one == null || other == null ? null : one.plus(other);
    }
}
