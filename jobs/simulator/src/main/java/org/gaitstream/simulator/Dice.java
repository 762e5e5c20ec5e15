package org.gaitstream.simulator;

import java.util.SplittableRandom;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;

/** Random numbers that depend on a seed, a purpose and an index alone, so that any span can be made in any order. */
final class Dice {
    enum Purpose {
        PERSON,
        STEPS,
        SWAY,
        MOUNTING,
        BIAS,
        NOISE,
        NORTH,
        ROAD,
        TABLE,
        DAY,
        CAMERA,
        SWAP
    }

    private static final double SPREAD_OF_FOUR_SHORTS = 65_536 / Math.sqrt(3);

    private final SplittableRandom random;

    Dice(long seed, Purpose purpose, long index) {
        random = new SplittableRandom(scrambled(scrambled(scrambled(seed) + purpose.ordinal()) + index));
    }

    double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    /** The sum of four uniform numbers: close to a standard normal one, cheap, and never beyond 3.5. */
    double normal() {
        long bits = random.nextLong();
        long sum = (bits & 0xffff) + ((bits >>> 16) & 0xffff) + ((bits >>> 32) & 0xffff) + (bits >>> 48);
        return (sum - 2 * 65_535.0) / SPREAD_OF_FOUR_SHORTS;
    }

    Vec3 normalVector(double spread) {
        return new Vec3(normal() * spread, normal() * spread, normal() * spread);
    }

    Quaternion rotation() {
        return new Quaternion(normal(), normal(), normal(), normal()).normalized();
    }

    private static long scrambled(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
