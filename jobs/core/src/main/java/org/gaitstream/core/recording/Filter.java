package org.gaitstream.core.recording;

import org.gaitstream.core.body.Labelled;

/** What corrects each sensor's tilt. */
public enum Filter implements Labelled {
    MADGWICK,
    KALMAN
}
