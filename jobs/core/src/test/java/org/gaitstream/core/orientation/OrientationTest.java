package org.gaitstream.core.orientation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrientationTest {
    private static final Vec3 UP_MPS2 = new Vec3(0, 0, 9.81);

    /** The classic trap for an integrator: an axis that circles at 2 Hz. */
    private static Quaternion coning(double timeS) {
        return Quaternion.about(new Vec3(Math.cos(4 * Math.PI * timeS), Math.sin(4 * Math.PI * timeS), 0), 0.3);
    }

    private static Vec3 rate(DoubleFunction<Quaternion> motion, double timeS) {
        return motion.apply(timeS - 1e-5)
                .inverse()
                .times(motion.apply(timeS + 1e-5))
                .toRotationVector()
                .times(1 / 2e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {40, 100, 204.8, 1000})
    void integrationFollowsConingAtAnyRate(double rateHz) {
        Strapdown strapdown = new Strapdown();
        List<Increment> frames = new ArrayList<>();
        for (int i = 0; i <= 3 * rateHz; i++) {
            long timeUs = Math.round(i * 1e6 / rateHz);
            strapdown.step(
                    timeUs,
                    coning(timeUs * 1e-6).inverse().rotate(UP_MPS2),
                    rate(OrientationTest::coning, timeUs * 1e-6),
                    frames::add);
        }

        assertThat(frames)
                .hasSizeBetween(300, 301)
                .allSatisfy(frame -> assertThat(Math.toDegrees(
                                coning(0).times(frame.sensorToGyro()).angleRadTo(coning(frame.frame() / 100.0))))
                        .isLessThan(0.4));
    }

    @Test
    void shakingHardlyTiltsIt() {
        Orientation filter = started(Vec3.ZERO);
        Strapdown strapdown = new Strapdown();
        List<Double> tiltsDeg = new ArrayList<>();
        for (int i = 0; i < 2000; i++) {
            Vec3 accMps2 = UP_MPS2.plus(Vec3.X.times(10 * Math.cos(4 * Math.PI * i / 100)));
            strapdown.step(
                    i * 10_000L,
                    accMps2,
                    filter.biasRadPerS().times(-1),
                    in -> tiltsDeg.add(Math.toDegrees(
                            filter.step(in, Vec3.ZERO, false).zAxis().angleRadTo(Vec3.Z))));
        }

        assertThat(tiltsDeg).allMatch(tiltDeg -> tiltDeg < 0.3);
    }

    @Test
    void aLargeBiasIsLearnedAtRest() {
        Vec3 biasRadPerS = new Vec3(0.05, -0.1, 0.08);

        assertThat(started(biasRadPerS).biasRadPerS().minus(biasRadPerS).norm()).isLessThan(1e-4);
    }

    @Test
    void aSwayThatHidesTheBiasAtFirstDoesNotFixIt() {
        Vec3 biasRadPerS = Vec3.X.times(Math.toRadians(3));
        List<Increment> rest = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            rest.add(new Increment(i, Quaternion.IDENTITY, biasRadPerS.times(i < 50 ? 0.4 : 1), UP_MPS2, 0, 0));
        }
        Orientation filter = new Orientation();
        filter.learnBias(rest);

        assertThat(filter.biasRadPerS().minus(biasRadPerS).norm()).isLessThan(1e-3);
    }

    @Test
    void aCarsBendIsNotTakenForBias() {
        Orientation filter = started(Vec3.ZERO);
        Strapdown strapdown = new Strapdown();
        for (int i = 0; i < 1000; i++) {
            strapdown.step(
                    i * 10_000L,
                    UP_MPS2,
                    Vec3.Z.times(0.15).minus(filter.biasRadPerS()),
                    in -> filter.step(in, Vec3.ZERO, false));
        }

        assertThat(filter.biasRadPerS().norm()).isLessThan(1e-3);
    }

    @Test
    void theCompassTurnsBackSlowlyAndIgnoresSteel() {
        Compass compass = new Compass();
        Vec3 earth = new Vec3(20, 0, -40);
        assertThat(turnInASecondRad(compass, earth)).isZero();

        assertThat(turnInASecondRad(compass, Quaternion.about(Vec3.Z, 0.5).rotate(earth)))
                .isBetween(-0.001, -0.0005);
        assertThat(compass.isDisturbed()).isFalse();
        assertThat(turnInASecondRad(compass, earth.plus(new Vec3(0, 10, -15)))).isZero();
        assertThat(compass.isDisturbed()).isTrue();
    }

    private static double turnInASecondRad(Compass compass, Vec3 field) {
        for (int i = 0; i < 100; i++) {
            compass.add(field);
        }
        return compass.takeTurnRad();
    }

    private static Orientation started(Vec3 biasRadPerS) {
        List<Increment> rest = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            rest.add(new Increment(i, Quaternion.IDENTITY, biasRadPerS, UP_MPS2, 0, 0));
        }
        Orientation filter = new Orientation();
        filter.learnBias(rest);
        filter.start(rest);
        return filter;
    }
}
