package org.gaitstream.core.strides;

/**
 * A foot's way from one foot-flat to the next, if it left the floor. What cannot be known is NaN.
 *
 * @param contactPitchRad toes down is positive, as in {@code toeOffPitchRad}
 * @param turnRad from the one foot-flat to the other
 */
record Swing(
        long toeOffUs,
        long contactUs,
        double toeOffPitchRad,
        double contactPitchRad,
        double clearanceM,
        double circumductionM,
        double turnRad) {}
