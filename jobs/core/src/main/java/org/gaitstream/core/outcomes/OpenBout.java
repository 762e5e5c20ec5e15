package org.gaitstream.core.outcomes;

import org.gaitstream.core.strides.Stride;

/** The sums of a bout that is still going on. Strides come in the order of their starts. */
final class OpenBout {
    private long startUs;
    private long endUs = Long.MIN_VALUE;
    private int strides;
    private double steps;
    private Tally speedMps = new Tally();
    private Tally cadenceSpm = new Tally();
    private Tally lengthM = new Tally();
    private Tally durationS = new Tally();
    private OneSide left = new OneSide();
    private OneSide right = new OneSide();

    private static final class OneSide {
        private Tally stepTimeS = new Tally();
        private Tally stepLengthM = new Tally();
        private Tally swingS = new Tally();
    }

    int strides() {
        return strides;
    }

    long endUs() {
        return endUs;
    }

    void add(Stride stride) {
        startUs = strides++ == 0 ? stride.startUs() : startUs;
        // Counting contacts by the time that is newly covered serves one foot, two, and a change between them.
        steps += stride.startUs() > endUs ? 3 : 2e-6 * Math.max(0, stride.endUs() - endUs) / stride.durationS();
        endUs = Math.max(endUs, stride.endUs());
        speedMps.add(stride.speedMps());
        cadenceSpm.add(stride.cadenceSpm());
        lengthM.add(stride.lengthM());
        durationS.add(stride.durationS());
        OneSide side = stride.side().pick(left, right);
        side.stepTimeS.add(stride.stepTimeS());
        side.stepLengthM.add(stride.stepLengthM());
        side.swingS.add(stride.swingS());
    }

    Bout close() {
        return new Bout(
                startUs,
                endUs,
                strides,
                (int) Math.round(steps),
                speedMps.mean(),
                cadenceSpm.mean(),
                lengthM.mean(),
                durationS.mean(),
                speedMps.cvPercent(),
                lengthM.cvPercent(),
                durationS.cvPercent(),
                Tally.asymmetryPercent(left.stepTimeS, right.stepTimeS),
                Tally.asymmetryPercent(left.stepLengthM, right.stepLengthM),
                Tally.asymmetryPercent(left.swingS, right.swingS));
    }
}
