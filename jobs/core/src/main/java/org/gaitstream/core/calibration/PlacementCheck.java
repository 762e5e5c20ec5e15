package org.gaitstream.core.calibration;

import java.util.List;
import org.gaitstream.core.body.Joint;
import org.gaitstream.core.body.Placement;

/** Finds where the sensors were really worn, when their names do not give a body whose joints hold together. */
final class PlacementCheck {
    private static final int MOST_SWAPS = 3;

    private PlacementCheck() {}

    /** Gives the evidence unchanged unless swapping sensors mends every joint. */
    static Evidence mend(Evidence asNamed) {
        List<Placement> segments = asNamed.segments().stream()
                .filter(segment -> segment.isOnLeg() || segment == Placement.PELVIS)
                .toList();
        Evidence best = asNamed;
        for (int swaps = 0; swaps < MOST_SWAPS && isBroken(best); swaps++) {
            Evidence from = best;
            for (int i = 0; i < segments.size(); i++) {
                for (int j = 0; j < i; j++) {
                    Evidence tried = from.swapped(segments.get(i), segments.get(j));
                    best = cost(tried) < cost(best) ? tried : best;
                }
            }
        }
        return best.joints().stream().allMatch(best::holds) ? best : asNamed;
    }

    private static boolean isBroken(Evidence evidence) {
        return evidence.joints().stream().anyMatch(evidence::isBroken);
    }

    private static double cost(Evidence evidence) {
        double cost = 0;
        for (Joint joint : evidence.joints()) {
            cost += evidence.holds(joint) ? evidence.fit(joint).misfit() : 1;
        }
        return cost;
    }
}
