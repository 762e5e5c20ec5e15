package org.gaitstream.formats.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.apache.avro.specific.SpecificRecord;
import org.gaitstream.schemas.SamplePacket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files pass through a heap that could not hold the samples of even one of them. */
class StreamingTest {
    private static final int HEAP_MB = 16;
    private static final int RATE_HZ = 50;
    /** A sample takes 32 bytes at the least, so 23 MB. */
    private static final int ROWS = 4 * 3600 * RATE_HZ;

    @TempDir
    Path folder;

    @Test
    void hoursPassThoughOneSensorEndsEarlyAndAnotherStartsLate() throws Exception {
        write("pelvis", 0, ROWS);
        write("left_foot", 0, 1000);
        write("right_foot", ROWS - 1000, 2 * ROWS - 1000);
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + HEAP_MB + "m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Count.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readString(output))
                .contains("{left_foot=1000, pelvis=" + ROWS + ", right_foot=" + ROWS + "}, error null");
    }

    private void write(String sensor, int fromRow, int toRow) throws IOException {
        try (Writer file = Files.newBufferedWriter(folder.resolve(sensor + ".csv"))) {
            file.write("time_s,acc_x,acc_y,acc_z,gyr_x,gyr_y,gyr_z\n");
            for (int row = fromRow; row < toRow; row++) {
                file.write((double) row / RATE_HZ + ",0,0,9.8,0,0,0\n");
            }
        }
    }

    static final class Count {
        private Count() {}

        public static void main(String[] arguments) {
            Map<String, Integer> samples = new TreeMap<>();
            try (Replay replay =
                    new Replay(RecordingFolder.open(Path.of(arguments[0]), "s"), "r", Replay.Pace.UPLOAD)) {
                while (replay.hasNext()) {
                    SpecificRecord record = replay.next();
                    if (record instanceof SamplePacket packet) {
                        samples.merge(packet.getSensor(), packet.getTimeUs().size(), Integer::sum);
                    }
                }
                System.out.println(samples + ", error " + replay.error());
            }
        }
    }
}
