package org.gaitstream.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ReleaseIT {
    private static final String VERSION = System.getProperty("gaitstream.version");

    @TempDir
    Path home;

    @Test
    void analysesAWalkFarFromTheCheckout() throws Exception {
        Path programs = Files.createDirectory(home.resolve("my programs"));
        Path archive = Path.of("target/gaitstream-" + VERSION + ".tar.gz").toAbsolutePath();
        run("tar", "-xzf", archive.toString(), "-C", programs.toString());
        Path release = programs.resolve("gaitstream-" + VERSION);
        assertThat(release.resolve("LICENSE")).hasSameBinaryContentAs(Path.of("../../LICENSE"));
        assertThat(release.resolve("gaitstream-job.jar")).hasSameBinaryContentAs(Jars.JOB);
        assertThat(release.resolve("docs/commands.md")).isNotEmptyFile();
        assertThat(release.resolve("lib")).isDirectoryNotContaining("glob:**junit*");

        Files.createSymbolicLink(home.resolve("gaitstream"), release.resolve("gaitstream"));
        assertThat(run("./gaitstream", "--version")).contains(VERSION);
        run("./gaitstream", "simulate", "walk", "--out", "recordings");
        run("./gaitstream", "analyze", "recordings/walk-1", "--out", "results");

        List<String> strides = Files.readAllLines(home.resolve("results/walk-1/strides.csv"));
        int column = List.of(strides.get(0).split(",")).indexOf("length_m");
        double[] lengthsM = strides.stream()
                .skip(1)
                .map(row -> row.split(",", -1)[column])
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(Double::parseDouble)
                .sorted()
                .toArray();
        assertThat(lengthsM).hasSizeGreaterThan(15);
        assertThat(lengthsM[lengthsM.length / 2]).isBetween(1.0, 1.7);
        assertThat(release.resolve("target")).as("a build's folder").doesNotExist();
    }

    private String run(String... command) throws Exception {
        Path log = home.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            String output = Files.readString(log);
            assertThat(process.exitValue()).as(output).isZero();
            return output;
        } finally {
            process.destroyForcibly();
        }
    }
}
