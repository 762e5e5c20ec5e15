package org.gaitstream.core.strides;

import org.gaitstream.core.geometry.Vec3;

/**
 * A foot's way from one foot-flat to the next, if it left the floor.
 *
 * @param heelM where the heel then rests, in the sensor's level frame, from an arbitrary origin
 * @param measured whether the path was known all the way from the swing before
 */
record Swing(long toeOffUs, long contactUs, Vec3 heelM, boolean measured) {}
