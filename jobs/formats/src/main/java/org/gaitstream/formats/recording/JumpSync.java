package org.gaitstream.formats.recording;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.recording.Method;
import org.gaitstream.core.recording.Recording;
import org.gaitstream.core.recording.Samples;
import org.gaitstream.core.sync.ClockMap;
import org.gaitstream.core.sync.JumpAlignment;
import org.gaitstream.core.sync.Jumps;
import org.gaitstream.core.tracking.JumpScan;
import org.jspecify.annotations.Nullable;

/** Aligns a whole recording's clocks by its jumps, which takes one more reading of it. */
public final class JumpSync {
    private static final int PACKET_SAMPLES = 1000;

    private JumpSync() {}

    /**
     * The recording on one clock, without drift if it has jumps at both ends. Only the method's sensors are kept.
     *
     * @throws Refusal if the jumps are missing
     * @throws BadFileException where a file stops making sense
     */
    public static RecordingInput aligned(RecordingInput input, Method method) {
        Recording recording = new Recording(input.placements(), BodyMeasures.UNKNOWN);
        List<Placement> used = method.resolve(recording).select(recording);
        if (used.size() < 2) {
            return input;
        }
        Map<Placement, Jumps> opening = new EnumMap<>(Placement.class);
        Map<Placement, Jumps> closing = new EnumMap<>(Placement.class);
        for (Placement sensor : used) {
            JumpScan scan = scan(sensor, Objects.requireNonNull(input.sensors().get(sensor)));
            Optional.ofNullable(scan.finish()).ifPresent(jumps -> opening.put(sensor, jumps));
            Optional.ofNullable(scan.closing()).ifPresent(jumps -> closing.put(sensor, jumps));
        }
        Map<Placement, ClockMap> offsets = JumpAlignment.offsets(opening);
        Optional<Map<Placement, ClockMap>> drifting = JumpAlignment.withDrift(offsets, closing);
        List<String> ignored = new ArrayList<>(input.ignored());
        if (drifting.isEmpty() && closing.size() * 2 > opening.size()) {
            ignored.add(
                    "The later jumps were not used against clock drift: they came too soon, or not every sensor felt"
                            + " the same ones.");
        }
        Map<Placement, Supplier<SensorReader>> sensors = new EnumMap<>(input.sensors());
        sensors.keySet().retainAll(used);
        drifting.orElse(offsets).forEach((sensor, clock) -> {
            Supplier<SensorReader> raw = Objects.requireNonNull(input.sensors().get(sensor));
            sensors.put(sensor, () -> new Aligned(raw.get(), clock));
        });
        return new RecordingInput(input.subject(), sensors, ignored);
    }

    private static JumpScan scan(Placement sensor, Supplier<SensorReader> file) {
        JumpScan scan = new JumpScan(sensor);
        try (SensorReader reader = file.get()) {
            for (Samples samples = reader.read(PACKET_SAMPLES);
                    samples != null;
                    samples = reader.read(PACKET_SAMPLES)) {
                scan.accept(samples);
            }
        }
        return scan;
    }

    private record Aligned(SensorReader raw, ClockMap clock) implements SensorReader {
        @Override
        public @Nullable Samples read(int most) {
            Samples samples = raw.read(most);
            return samples == null ? null : clock.apply(samples);
        }

        @Override
        public double shareRead() {
            return raw.shareRead();
        }

        @Override
        public void close() {
            raw.close();
        }
    }
}
