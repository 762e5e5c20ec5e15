package org.gaitstream.cli;

import java.util.ArrayList;
import java.util.List;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.core.recording.Sync;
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

    /** For the job, which gets the recordings on one clock: see {@link #aligned}. */
    Settings settings() {
        for (String export : exports) {
            if (!export.equals(ORIENTATIONS)) {
                throw new UserError("--export takes " + ORIENTATIONS + ", not '" + export + "'.");
            }
        }
        return shared.settings(exports.contains(ORIENTATIONS)).with(Sync.CLOCK);
    }

    /** Whole recordings are aligned before they are sent, since only their end shows the drift. */
    List<Source> aligned(List<Source> sources) {
        Settings asked = shared.settings();
        return sources.stream()
                .map(source -> source.readBy(asked.method()))
                .map(source -> asked.sync() == Sync.CLOCK ? source : source.alignedByJumps(asked.method()))
                .toList();
    }

    /** A subject is the unit of work, so more threads than recordings would idle. */
    static int parallelism(int recordings) {
        return Math.min(Math.min(recordings, MOST_THREADS), Runtime.getRuntime().availableProcessors());
    }
}
