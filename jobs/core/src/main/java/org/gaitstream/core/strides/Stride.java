package org.gaitstream.core.strides;

import org.gaitstream.core.body.Side;

/**
 * From one initial contact to the same foot's next. A length that cannot be known is NaN.
 *
 * @param lengthM the heel's horizontal travel
 * @param riseM how much higher the foot stands afterwards
 */
public record Stride(Side side, long startUs, long toeOffUs, long endUs, double lengthM, double riseM) {}
