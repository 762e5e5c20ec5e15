package org.gaitstream.formats.recording;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gaitstream.core.recording.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SensorFilesTest {
    private static final String HEADER = "time_s,acc_x,acc_y,acc_z,gyr_x,gyr_y,gyr_z\n";
    private static final String CLEAN = HEADER + "0.01,1,2,3,4,5,6\n0.02,-1.5,0,9.81,0,0,1e-3\n";

    @TempDir
    Path folder;

    static Stream<byte[]> formsOfTheCleanFile() {
        return Stream.of(
                CLEAN.getBytes(UTF_8),
                ("\uFEFF" + CLEAN.replace("\n", "\r\n")).getBytes(UTF_8),
                CLEAN.getBytes(UTF_16),
                CLEAN.replace(",", " , ").replace("\n", "\n\n").getBytes(UTF_8),
                """
                GYR_Z,note,acc_z,acc_y,acc_x,Time_S,gyr_x,gyr_y
                6,"a, b",3,2,1,0.01,4,5
                6,lost,NaN,2,1,0.013,4,5
                6,lost,3,2,1,,4,5
                0.001,,9.81,0,"-1.5",0.02,0,0""".getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("formsOfTheCleanFile")
    void readsTheSameSamplesFromEveryForm(byte[] content) throws IOException {
        assertThat(read(content, Double.NaN)).singleElement().satisfies(samples -> {
            assertThat(samples.timeUs()).containsExactly(10_000, 20_000);
            assertThat(samples.acc()).containsExactly(1, 2, 3, -1.5f, 0, 9.81f);
            assertThat(samples.gyr()).containsExactly(4, 5, 6, 0, 0, 0.001f);
            assertThat(samples.mag()).isEmpty();
        });
    }

    @Test
    void leavesTheOrderAndTheClockAsTheyAre() throws IOException {
        String rows = "1773480600.000001,1,1,1,1,1,1\n0,1,1,1,1,1,1\n0,1,1,1,1,1,1\n-2,1,1,1,1,1,1\n";
        assertThat(read((HEADER + rows).getBytes(UTF_8), Double.NaN).get(0).timeUs())
                .containsExactly(1773480600000001L, 0, 0, -2_000_000);
    }

    @Test
    void keepsASampleThatLacksOnlyItsMagneticField() throws IOException {
        String text = HEADER.strip() + ",mag_x,mag_y,mag_z\n0,1,1,1,1,1,1,7,8,9\n1,1,1,1,1,1,1,,,\n";
        assertThat(read(text.getBytes(UTF_8), Double.NaN))
                .extracting(Samples::mag)
                .containsExactly(new float[] {7, 8, 9}, new float[0]);
    }

    @Test
    void countsLostRowsWhenTheRateIsTheClock() throws IOException {
        String text = HEADER.replace("time_s,", "") + "1,1,1,1,1,1\n,,,,,\n1,1,1,1,1,1\n";
        assertThat(read(text.getBytes(UTF_8), 50).get(0).timeUs()).containsExactly(0, 40_000);
    }

    @Test
    void neverPutsTheRateInPlaceOfAClockWithAnotherName() {
        assertThatThrownBy(() -> read(CLEAN.replace("time_s", "Timestamp").getBytes(UTF_8), 50))
                .hasMessageContaining("lacks time_s");
    }

    static Stream<Arguments> badFiles() {
        return Stream.of(
                arguments("", ": the file is empty"),
                arguments(HEADER, ": no row holds a whole sample"),
                arguments(CLEAN.replace("gyr_y", "gyro_y"), ", line 1: the header lacks gyr_y"),
                arguments(CLEAN.replace("gyr_z", "gyr_z,mag_x"), ", line 1: the header lacks mag_y, mag_z"),
                arguments(CLEAN.replace("gyr_z", "gyr_z,acc_x"), ", line 1: the header has acc_x twice"),
                arguments(CLEAN + "\n0.03,1,two,3,4,5,6", ", line 5: acc_y is 'two', which is not a number"),
                arguments(CLEAN + "0.03,1,2,3,inf,5,6", ", line 4: gyr_x is 'inf'"),
                arguments(CLEAN + "0.03,1e99,2,3,4,5,6", ", line 4: acc_x is '1e99', which is too large"),
                arguments(CLEAN + "1773480600000,1,2,3,4,5,6", ", line 4: time_s is '1773480600000', which is too"),
                arguments(CLEAN + "0.03,1,2", ", line 4: the row has 3 cells, but the header has 7"),
                arguments(CLEAN + "0,03,1,2,3,4,5,6", ", line 4: the row has 8 cells"),
                arguments(CLEAN + "9".repeat(500_000), ", line 4: this is not CSV"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("badFiles")
    void namesTheFileTheLineAndTheCause(String content, String message) {
        assertThatThrownBy(() -> read(content.getBytes(UTF_8), Double.NaN))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining("pelvis.csv" + message);
    }

    @Test
    void answersAnyBytesWithSamplesOrAMessage() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 500; i++) {
            byte[] content = CLEAN.getBytes(UTF_8);
            content[random.nextInt(content.length)] = (byte) random.nextInt();
            try {
                assertThat(read(content, Double.NaN)).isNotEmpty();
            } catch (BadFileException clear) {
                refused++;
            }
        }
        assertThat(refused).isBetween(400, 499);
    }

    private List<Samples> read(byte[] content, double rateHz) throws IOException {
        List<Samples> runs = new ArrayList<>();
        try (SensorReader reader = SensorFiles.open(Files.write(folder.resolve("pelvis.csv"), content), rateHz)) {
            for (Samples run = reader.read(100); run != null; run = reader.read(100)) {
                runs.add(run);
            }
        }
        return runs;
    }
}
