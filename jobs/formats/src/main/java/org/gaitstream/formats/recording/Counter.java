package org.gaitstream.formats.recording;

/** Follows a device's counter across its wraps. */
final class Counter {
    /**
     * Where a file's counter starts. Files whose counters have the same size and tick share a clock.
     *
     * @param size the count at which it is 0 again
     */
    record Start(long count, long size, double tickS) {
        /** The shorter way round, so negative if the other count is the earlier. */
        long ticksTo(long other) {
            return Math.floorMod(other - count + size / 2, size) - size / 2;
        }

        /** This, unless the other is an earlier start of the same clock. */
        Start orEarlier(Start other) {
            return size == other.size && tickS == other.tickS && ticksTo(other.count) < 0 ? other : this;
        }
    }

    private final Start zero;
    private final double stepTicks;
    private long ticks;

    /** @param zero the count at time zero */
    Counter(Start zero, long first, double stepTicks) {
        this.zero = zero;
        this.stepTicks = stepTicks;
        ticks = zero.ticksTo(first);
    }

    /** NaN for a zero that is not the next count: devices write one where they have none. */
    double seconds(long count) {
        long step = zero.ticksTo(count - ticks);
        if (count == 0 && Math.abs(step) > 1.5 * stepTicks) {
            return Double.NaN;
        }
        ticks += step;
        return ticks * zero.tickS();
    }
}
