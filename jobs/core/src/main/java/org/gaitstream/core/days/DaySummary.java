package org.gaitstream.core.days;

import java.util.List;
import java.util.Map;

/** A day's figures. Without {@code findsWalking}, no sensor could give strides, and finding none means nothing. */
public record DaySummary(
        double wearS, boolean findsWalking, double walkingS, long steps, int turns, Map<BoutClass, Bouts> bouts) {
    private static final double VALID_WEAR_S = 12 * 3600;

    /** Statistics over the bouts of one class. */
    public record Bouts(
            int count,
            Spread durationS,
            Spread speedMps,
            Spread strideLengthM,
            Spread cadenceSpm,
            Spread strideDurationS) {
        static Bouts of(List<Episode> bouts) {
            return new Bouts(
                    bouts.size(),
                    Spread.of(bouts, bout -> bout.span().lengthS()),
                    Spread.of(bouts, Episode::speedMps),
                    Spread.of(bouts, Episode::strideLengthM),
                    Spread.of(bouts, Episode::cadenceSpm),
                    Spread.of(bouts, Episode::strideDurationS));
        }
    }

    public boolean isValid() {
        return wearS > VALID_WEAR_S;
    }
}
