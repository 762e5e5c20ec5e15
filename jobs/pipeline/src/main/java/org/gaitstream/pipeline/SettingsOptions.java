package org.gaitstream.pipeline;

import java.util.Arrays;
import java.util.Iterator;
import org.gaitstream.core.body.Labelled;
import org.gaitstream.core.recording.Method;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.core.recording.Sync;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that change results, as a picocli mixin for every command that runs the graph. */
public final class SettingsOptions {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            converter = Methods.class,
            completionCandidates = Methods.class,
            description = "How the sensors become a pose: ${COMPLETION-CANDIDATES}."
                    + " The default, auto, chooses from the sensors present.")
    private Method method = Settings.DEFAULTS.method();

    @Option(
            names = "--sync",
            paramLabel = "HOW",
            converter = Syncs.class,
            description = "How the sensors share one time: clock (the default) if their clocks agree, or jumps if the"
                    + " recording begins with five jumps on the spot.")
    private Sync sync = Settings.DEFAULTS.sync();

    public Settings settings() {
        return settings(Settings.DEFAULTS.orientations());
    }

    /** With the choice of whether poses also carry the orientation of each sensor. */
    public Settings settings(boolean orientations) {
        return new Settings(method, orientations, Settings.DEFAULTS.kneeHyperextensionDeg(), sync);
    }

    static final class Syncs implements ITypeConverter<Sync> {
        @Override
        public Sync convert(String label) {
            return Labelled.find(Sync.class, label)
                    .orElseThrow(() -> new TypeConversionException("'" + label + "' is not one of clock, jumps"));
        }
    }

    static final class Methods implements ITypeConverter<Method>, Iterable<String> {
        @Override
        public Method convert(String label) {
            return Labelled.find(Method.class, label)
                    .orElseThrow(() ->
                            new TypeConversionException("'" + label + "' is not one of " + String.join(", ", this)));
        }

        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Method.values()).map(Method::label).iterator();
        }
    }
}
