package org.gaitstream.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.specific.SpecificRecord;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.pipeline.Cluster.Setup;
import org.gaitstream.schemas.DayRecord;
import org.gaitstream.schemas.QualityWarning;
import org.gaitstream.schemas.RecordingStart;
import org.gaitstream.schemas.RecordingSummary;
import org.gaitstream.schemas.SamplePacket;
import org.gaitstream.schemas.StrideRecord;
import org.gaitstream.schemas.WireCodec;
import org.gaitstream.simulator.Scenario;
import org.gaitstream.simulator.Sensors;
import org.gaitstream.simulator.Simulation;
import org.gaitstream.simulator.TrueStride;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Restores each release's savepoint. Its folder also holds the records that were still to come and the true strides, so
 * that it does not depend on today's simulator.
 */
class SavepointTest {
    private static final Path FIXTURES = Path.of("src/test/savepoints");
    private static final long STOP_US = 16_000_000;

    @RegisterExtension
    static final Cluster CLUSTER = new Cluster();

    static List<Path> fixtures() throws IOException {
        try (Stream<Path> folders = Files.list(FIXTURES)) {
            return folders.sorted().toList();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("fixtures")
    void itsRecordingsAreFinishedSoundly(Path fixture) throws Exception {
        Cluster.Job job = CLUSTER.start(Settings.DEFAULTS, new Setup(2, "rocksdb", 50), fixture);
        assertThat(job.metric("active_subjects")).isPositive();
        job.send(readRecords(fixture.resolve("rest.gz")));
        Outcome outcome = Outcome.of(job.finish());

        assertThat(outcome.rejectReasons()).isEmpty();
        assertThat(outcome.all(RecordingSummary.class))
                .isNotEmpty()
                .allMatch(summary -> summary.getStatus().equals("ok"));
        assertThat(outcome.all(QualityWarning.class))
                .noneMatch(warning -> warning.getCode().equals("gap"));
        assertThat(outcome.all(DayRecord.class)).anyMatch(DayRecord::getIsFinal);
        List<String> truth = Files.readAllLines(fixture.resolve("strides.csv"));
        assertThat(truth).hasSizeGreaterThan(20);
        for (String line : truth.subList(1, truth.size())) {
            String[] cells = line.split(",", -1);
            assertThat(outcome.only(cells[0], "walk").all(StrideRecord.class))
                    .as(line)
                    .filteredOn(stride -> stride.getSide().equals(cells[1])
                            && Math.abs(stride.getStartUs() - Long.parseLong(cells[2])) < 100_000)
                    .singleElement()
                    .satisfies(stride ->
                            assertThat(stride.getLengthM()).isCloseTo(Double.parseDouble(cells[3]), within(0.1)));
        }
    }

    /** Stops a calibrated walker and one on the feet alone in mid-walk, and an upload whose first sensor still waits. */
    @Test
    @EnabledIfSystemProperty(named = "gaitstream.store", matches = "[0-9][0-9A-Za-z.-]*")
    void store(@TempDir Path scratch) throws Exception {
        Sensors feet = Sensors.of(List.of(Placement.LEFT_FOOT, Placement.RIGHT_FOOT), 60);
        Map<String, Simulation> walks = new LinkedHashMap<>();
        walks.put("body", Scenario.WALK.simulate(2, Sensors.lowerBody(60)));
        walks.put("feet", Scenario.WALK.simulate(3, feet));
        walks.put("upload", Scenario.WALK.simulate(4, feet));
        long appendTimeMs = System.currentTimeMillis();
        Cluster.Job job = CLUSTER.start(Settings.DEFAULTS, Setup.PLAIN, null);
        List<SpecificRecord> rest = new ArrayList<>();
        List<String> truth = new ArrayList<>(List.of("subject,side,start_us,length_m"));
        walks.forEach((subject, walk) -> {
            Sender sender = new Sender(subject, "walk", walk.samples(), 30, subject.equals("upload"));
            RecordingStart start = sender.start();
            start.setClockZeroUtcUs(1_750_000_000_000_000L);
            List<SpecificRecord> early = new ArrayList<>(List.of(start));
            for (SamplePacket packet : sender.packets()) {
                boolean sent = packet.getTimeUs().get(0) < STOP_US
                        && !(sender.upload() && packet.getSensor().startsWith("right"));
                (sent ? early : rest).add(packet);
            }
            rest.add(sender.end());
            job.send(Sender.inputs(early, appendTimeMs));
            walk.strides().stream()
                    .filter(stride -> stride.kind() == TrueStride.Kind.LEVEL && stride.endS() * 1e6 > STOP_US)
                    .forEach(stride -> truth.add(subject + "," + stride.side().label() + ","
                            + Math.round(stride.startS() * 1e6) + "," + (float) stride.lengthM()));
        });
        // A finished recording leaves an open day and a remembered id.
        List<SpecificRecord> earlier = Sender.live("feet").named("earlier").whole();
        ((RecordingStart) earlier.get(0)).setClockZeroUtcUs(1_749_999_000_000_000L);
        job.send(Sender.inputs(earlier, appendTimeMs));

        Path savepoint = job.stop(scratch);
        Path fixture = FIXTURES.resolve(System.getProperty("gaitstream.store"));
        org.apache.flink.util.FileUtils.deleteDirectory(fixture.toFile());
        Files.createDirectories(fixture);
        try (Stream<Path> files = Files.list(savepoint)) {
            for (Path file : files.toList()) {
                Files.copy(file, fixture.resolve(file.getFileName()));
            }
        }
        writeRecords(Sender.inputs(rest, appendTimeMs), fixture.resolve("rest.gz"));
        Files.write(fixture.resolve("strides.csv"), truth);
        itsRecordingsAreFinishedSoundly(fixture);
    }

    private static void writeRecords(List<InputRecord> records, Path file) throws IOException {
        try (var out = new DataOutputStream(new GZIPOutputStream(Files.newOutputStream(file)))) {
            out.writeInt(records.size());
            for (InputRecord record : records) {
                out.writeUTF(record.subject());
                out.writeInt(record.valueBytes());
                out.write(record.value());
                out.writeLong(record.appendTimeMs());
            }
        }
    }

    private static List<InputRecord> readRecords(Path file) throws IOException {
        try (var in = new DataInputStream(new GZIPInputStream(Files.newInputStream(file)))) {
            List<InputRecord> records = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                records.add(new InputRecord(
                        WireCodec.key(in.readUTF()), in.readNBytes(in.readInt()), in.readLong(), "in", 0, 0));
            }
            return records;
        }
    }
}
