package org.gaitstream.core.geometry;

/** A running sum of vectors. Unlike a {@link Vec3} in a field or a loop, it allocates nothing as it grows. */
public final class Sum {
    private double x;
    private double y;
    private double z;

    public void add(Vec3 term) {
        x += term.x();
        y += term.y();
        z += term.z();
    }

    public Vec3 total() {
        return new Vec3(x, y, z);
    }

    public void clear() {
        x = 0;
        y = 0;
        z = 0;
    }
}
