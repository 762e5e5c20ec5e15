package org.gaitstream.core.sync;

import org.gaitstream.core.recording.Samples;

/**
 * From one sensor's clock to the recording's.
 *
 * @param offsetUs what is added to the time {@code atUs}
 * @param drift how much more is added for each unit of time after it
 */
public record ClockMap(long atUs, long offsetUs, double drift) {
    public Samples apply(Samples samples) {
        long[] timesUs = samples.timeUs().clone();
        for (int i = 0; i < timesUs.length; i++) {
            timesUs[i] += offsetUs + Math.round(drift * (double) (timesUs[i] - atUs));
        }
        return new Samples(timesUs, samples.acc(), samples.gyr(), samples.mag());
    }
}
