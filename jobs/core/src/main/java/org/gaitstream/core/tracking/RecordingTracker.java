package org.gaitstream.core.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.frames.FrameClock;
import org.gaitstream.core.frames.Track;
import org.gaitstream.core.recording.Backlog;
import org.gaitstream.core.recording.Method;
import org.gaitstream.core.recording.Recording;
import org.gaitstream.core.recording.Refusal;
import org.gaitstream.core.recording.Samples;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.core.recording.Sync;
import org.gaitstream.core.recording.Warning;
import org.gaitstream.core.sync.ClockMap;
import org.gaitstream.core.sync.JumpAlignment;
import org.gaitstream.core.sync.Jumps;
import org.jspecify.annotations.Nullable;

/** The first stage: tracks each sensor of a recording by itself, and keeps the recording's own watermark. */
public final class RecordingTracker {
    /** Where state is kept and results go. A sensor's state is kept apart, so that a packet touches no other's. */
    public interface Context {
        Settings settings();

        @Nullable
        SensorTracker load(Placement sensor);

        void save(Placement sensor, SensorTracker tracker);

        Backlog<Samples> backlog(Placement sensor);

        /** A sensor's tracks come in order of time. */
        void emit(Track track);

        void warn(Warning warning);
    }

    /** Sensors are switched off one after another, so only an earlier end is worth a warning. */
    private static final long EARLY_END_US = 10_000_000;

    private Method method = Method.AUTO;
    private List<Placement> sensors = new ArrayList<>();
    private long[] sensorUntilFrame = {};
    private boolean[] awaited = {};
    private long completeUntilFrame = Long.MIN_VALUE;
    /** Silent sensors that still count as awaited, until another one goes on without them. */
    private List<Placement> pausing = new ArrayList<>();
    /** One for each sensor until the jumps have aligned the clocks; else null. */
    private @Nullable List<JumpWait> waits;
    /** Null unless jumps have aligned the clocks. */
    private @Nullable Map<Placement, ClockMap> clocks;

    private RecordingTracker() {}

    /** @throws Refusal if the method lacks its sensors */
    public RecordingTracker(Recording recording, Settings settings) {
        method = settings.method().resolve(recording);
        sensors = new ArrayList<>(method.select(recording));
        settings.displacement().check(recording, method);
        sensorUntilFrame = new long[sensors.size()];
        awaited = new boolean[sensors.size()];
        Arrays.fill(sensorUntilFrame, Long.MIN_VALUE);
        Arrays.fill(awaited, true);
        if (settings.sync() == Sync.JUMPS && sensors.size() > 1) {
            waits = new ArrayList<>(
                    sensors.stream().map(sensor -> new JumpWait()).toList());
        }
    }

    public Method method() {
        return method;
    }

    public boolean wants(Placement sensor) {
        return sensors.contains(sensor);
    }

    /** No track will come for frames before this one. */
    public long completeUntilFrame() {
        return completeUntilFrame;
    }

    /** Whether a sensor is waited for, and is more than so many frames behind another. */
    public boolean trails(Placement sensor, Placement leader, int frames) {
        int index = sensors.indexOf(sensor);
        return awaited[index] && sensorUntilFrame[index] + frames < sensorUntilFrame[sensors.indexOf(leader)];
    }

    /** Takes a sensor's next samples, in the order that it wrote them, and gives how many came too late. */
    public int accept(Placement sensor, Samples samples, Context context) {
        int index = sensors.indexOf(sensor);
        if (index < 0) {
            return 0;
        }
        if (completeUntilFrame == Long.MAX_VALUE) {
            return samples.count();
        }
        if (waits != null) {
            waits.get(index).accept(sensor, samples);
            context.backlog(sensor).add(samples);
            alignIfDue(waits, context);
            return 0;
        }
        ClockMap clock = clocks == null ? null : clocks.get(sensor);
        if (clocks != null && clock == null) {
            return samples.count();
        }
        pausing.remove(sensor);
        if (samples.count() > 0) {
            leavePausing();
        }
        SensorTracker tracker = load(sensor, context);
        if (!awaited[index] && completeUntilFrame != Long.MIN_VALUE) {
            tracker.rejoinAt(completeUntilFrame);
        }
        int late = tracker.accept(sensor, clock == null ? samples : clock.apply(samples), context);
        context.save(sensor, tracker);
        // A sensor that is still catching up does not hold the others back.
        awaited[index] |= late == 0;
        sensorUntilFrame[index] = tracker.completeUntilFrame();
        advance();
        return late;
    }

    /** The sensor has sent its last sample. */
    public void end(Placement sensor, Context context) {
        if (waits == null) {
            leavePausing();
            flush(sensor, false, context);
        } else if (wants(sensor)) {
            waits.get(sensors.indexOf(sensor)).end();
            alignIfDue(waits, context);
        }
    }

    /** Lets the others go on without a silent sensor. It rejoins with its next samples. */
    public void stopWaitingFor(Placement sensor, Context context) {
        if (waits == null) {
            flush(sensor, true, context);
        }
    }

    /** @throws Refusal if there was nothing to track */
    public void finish(Context context) {
        sensors.forEach(sensor -> end(sensor, context));
        completeUntilFrame = Long.MAX_VALUE;
        List<SensorTracker> trackers =
                sensors.stream().map(sensor -> load(sensor, context)).toList();
        if (trackers.stream().noneMatch(SensorTracker::wasTracked)) {
            throw new Refusal(
                    trackers.stream().anyMatch(tracker -> tracker.received() > FrameClock.RATE_HZ)
                            ? "No sensor has an unbroken run of samples. Check that the times are in seconds, and rise at 40 Hz or more."
                            : "The recording is too short: no sensor has even a third of a second of samples.");
        }
        long lastUs = trackers.stream().mapToLong(SensorTracker::lastUs).max().orElseThrow();
        for (int i = 0; i < sensors.size(); i++) {
            SensorTracker tracker = trackers.get(i);
            if (!tracker.wasTracked()) {
                tracker.warnings(sensors.get(i), context).absent(lastUs);
            } else if (lastUs - tracker.lastUs() > EARLY_END_US) {
                tracker.warnings(sensors.get(i), context).silent(tracker.lastUs());
            }
        }
    }

    private void alignIfDue(List<JumpWait> waiting, Context context) {
        if (!waiting.stream().allMatch(JumpWait::isReady) && waiting.stream().noneMatch(JumpWait::isFull)) {
            return;
        }
        Map<Placement, Jumps> jumps = new EnumMap<>(Placement.class);
        for (int i = 0; i < sensors.size(); i++) {
            Placement sensor = sensors.get(i);
            if (waiting.get(i).isReady()) {
                JumpScan scan = new JumpScan(sensor);
                context.backlog(sensor).read().forEach(scan::accept);
                Optional.ofNullable(scan.finish()).ifPresent(found -> jumps.put(sensor, found));
            }
        }
        if (jumps.isEmpty() && waiting.stream().anyMatch(JumpWait::isFull)) {
            throw JumpScan.noJumps(sensors.get(0));
        }
        clocks = JumpAlignment.offsets(jumps);
        waits = null;
        long jumpUs = clocks.values().stream()
                .mapToLong(clock -> clock.atUs() + clock.offsetUs())
                .min()
                .orElse(0);
        for (int i = 0; i < sensors.size(); i++) {
            Placement sensor = sensors.get(i);
            List<Samples> held = List.copyOf(context.backlog(sensor).read());
            context.backlog(sensor).clear();
            held.forEach(samples -> accept(sensor, samples, context));
            if (!waiting.get(i).isReady()) {
                load(sensor, context).warnings(sensor, context).unaligned(jumpUs);
            }
            if (waiting.get(i).hasEnded() || !jumps.containsKey(sensor)) {
                end(sensor, context);
            }
        }
    }

    private void leavePausing() {
        pausing.forEach(sensor -> awaited[sensors.indexOf(sensor)] = false);
        pausing.clear();
    }

    private void flush(Placement sensor, boolean unexpected, Context context) {
        int index = sensors.indexOf(sensor);
        if (index < 0 || pausing.contains(sensor)) {
            return;
        }
        SensorTracker tracker = load(sensor, context);
        tracker.flush(sensor, context);
        boolean pauses = unexpected && awaited[index] && tracker.wasTracked();
        if (pauses) {
            // If all fall silent, the one that trailed must still be in time when they resume.
            pausing.add(sensor);
            tracker.warnings(sensor, context).silent(tracker.lastUs());
        }
        context.save(sensor, tracker);
        awaited[index] = pauses;
        sensorUntilFrame[index] = tracker.completeUntilFrame();
        advance();
    }

    private void advance() {
        long slowest = Long.MAX_VALUE;
        long fastest = Long.MIN_VALUE;
        for (int i = 0; i < awaited.length; i++) {
            slowest = awaited[i] ? Math.min(slowest, sensorUntilFrame[i]) : slowest;
            fastest = Math.max(fastest, sensorUntilFrame[i]);
        }
        completeUntilFrame = Math.max(completeUntilFrame, Math.min(slowest, fastest));
    }

    private static SensorTracker load(Placement sensor, Context context) {
        SensorTracker tracker = context.load(sensor);
        return tracker == null ? new SensorTracker() : tracker;
    }
}
