package org.gaitstream.cli;

import java.util.ArrayList;
import java.util.List;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.pipeline.SettingsOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that demo and analyze share. */
final class AnalysisOptions {
    private static final String ORIENTATIONS = "orientations";

    /** Beyond this, a laptop's memory and disk are the limit. */
    private static final int MOST_THREADS = 8;

    @Mixin
    SettingsOptions shared = new SettingsOptions();

    @Option(
            names = "--export",
            split = ",",
            paramLabel = "WHAT",
            description = "Also write: orientations (each sensor's, as quaternions).")
    List<String> exports = new ArrayList<>();

    Settings settings() {
        for (String export : exports) {
            if (!export.equals(ORIENTATIONS)) {
                throw new UserError("--export takes " + ORIENTATIONS + ", not '" + export + "'.");
            }
        }
        return shared.settings(exports.contains(ORIENTATIONS));
    }

    /** A subject is the unit of work, so more threads than recordings would idle. */
    static int parallelism(int recordings) {
        return Math.min(Math.min(recordings, MOST_THREADS), Runtime.getRuntime().availableProcessors());
    }
}
