package org.gaitstream.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class RunCommandTest {
    private final StringWriter err = new StringWriter();

    private int run(String... arguments) {
        return new CommandLine(new RunCommand()).setErr(new PrintWriter(err)).execute(arguments);
    }

    @Test
    @Timeout(20)
    void aBrokerThatDoesNotAnswerIsNamed() throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + mute.getLocalPort();
            assertThat(run("--bootstrap-servers", address)).isEqualTo(2);
            assertThat(err.toString())
                    .startsWith("Cannot reach a Kafka broker at " + address)
                    .hasLineCount(1);
        }
    }

    @Test
    void anUnknownMethodIsAnsweredWithTheKnownOnes() {
        assertThat(run("--method", "hands")).isEqualTo(2);
        assertThat(err.toString()).contains("'hands' is not one of auto, full-body, feet");
    }

    @Test
    void theNewestCompleteCheckpointIsRestored(@TempDir Path folder) throws IOException {
        assertThat(CheckpointFolder.newest(folder)).isEmpty();
        for (String checkpoint : List.of("first/chk-9", "second/chk-10")) {
            Files.createFile(Files.createDirectories(folder.resolve(checkpoint)).resolve("_metadata"));
        }
        Files.createDirectories(folder.resolve("second/chk-11"));
        assertThat(CheckpointFolder.newest(folder)).contains(folder.resolve("second/chk-10"));
    }
}
