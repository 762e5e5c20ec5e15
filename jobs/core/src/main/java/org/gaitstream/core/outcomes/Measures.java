package org.gaitstream.core.outcomes;

import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.body.FootShape;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.body.Side;
import org.gaitstream.core.strides.StrideFinder;

/** Turns solved frames into the outcomes that studies report. */
public final class Measures {
    private StrideFinder leftStrides = new StrideFinder();
    private StrideFinder rightStrides = new StrideFinder();

    public void step(Moment moment, BodyMeasures body, OutcomeSink out) {
        FootShape shape = FootShape.of(body.footM());
        for (Side side : Side.BOTH) {
            side.pick(leftStrides, rightStrides)
                    .step(moment.frame(), side, moment.segments().get(Placement.foot(side)), shape, out::emit);
        }
    }

    /** Gives what was waiting for later frames. */
    public void finish(OutcomeSink out) {}
}
