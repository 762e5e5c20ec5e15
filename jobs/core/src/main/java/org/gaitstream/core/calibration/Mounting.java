package org.gaitstream.core.calibration;

import org.gaitstream.core.body.Placement;
import org.gaitstream.core.geometry.Quaternion;
import org.gaitstream.core.geometry.Vec3;

/**
 * How a sensor sits on its segment, whose axes are x forward, y left and z up in quiet standing.
 *
 * @param label the name that the sensor came with
 * @param toAnkleM for a foot, from the sensor to the ankle in the foot's axes
 * @param fromStanding whether up was seen in standing; if not, it was inferred from walking
 * @param settled whether there was enough movement; if not, more is waited for
 */
public record Mounting(
        Placement label, Quaternion segmentToSensor, Vec3 toAnkleM, boolean fromStanding, boolean settled) {}
