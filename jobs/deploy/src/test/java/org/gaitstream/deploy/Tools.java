package org.gaitstream.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the tests need from outside the build. Without it they are skipped, except in CI, where they fail. */
final class Tools {
    static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

    private Tools() {}

    static Path crds() {
        return needed(
                Optional.ofNullable(System.getenv("GAITSTREAM_REFERENCE"))
                        .map(reference -> Path.of(reference, "crds"))
                        .filter(Files::isDirectory),
                "$GAITSTREAM_REFERENCE/crds");
    }

    /** Runs a program from the PATH in the repository's root, and gives its output. */
    static String run(String program, String... arguments) {
        Path found = needed(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, program))
                        .filter(Files::isExecutable)
                        .findFirst(),
                program);
        return run(found, arguments);
    }

    static String run(Path program, String... arguments) {
        List<String> command = Stream.concat(Stream.of(program.toString()), Stream.of(arguments))
                .toList();
        try {
            Process process = new ProcessBuilder(command)
                    .directory(ROOT.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.onExit().join().exitValue())
                    .as("%s%n%s", command, output)
                    .isZero();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path jdk(String program) {
        return Path.of(System.getProperty("java.home"), "bin", program);
    }

    private static Path needed(Optional<Path> found, String name) {
        assumeTrue(found.isPresent() || System.getenv("GAITSTREAM_CI") != null, name + " is missing");
        return found.orElseThrow(() -> new AssertionError(name + " is missing"));
    }
}
