package org.gaitstream.formats.recording;

import static org.gaitstream.formats.recording.BadFileException.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitstream.core.body.Placement;
import org.gaitstream.core.recording.Skeletons;
import org.gaitstream.schemas.Limits;
import org.jspecify.annotations.Nullable;

/** Finds what a recording's folder holds. File names may be in any letter case. */
public final class RecordingFolder {
    static final String PLACEMENTS =
            Placement.ALL.stream().map(Placement::label).collect(Collectors.joining(", "));

    private final Path folder;
    private final List<Path> files;

    private RecordingFolder(Path folder) {
        this.folder = folder;
        if (!Files.isDirectory(folder)) {
            throw new BadFileException(
                    folder,
                    Files.exists(folder)
                            ? "this is a file, but a recording is a folder with a file for each sensor."
                            : "there is no such folder.");
        }
        try (Stream<Path> entries = Files.list(folder)) {
            files = entries.filter(file -> !Files.isDirectory(file)).sorted().toList();
        } catch (IOException unreadable) {
            throw new BadFileException(folder, unreadable);
        }
    }

    /**
     * Reads the description, and leaves the samples for later.
     *
     * @param defaultId the subject's id if the folder gives none
     * @throws BadFileException if it is no recording, or its description is wrong
     */
    public static RecordingInput open(Path folder, String defaultId) {
        return new RecordingFolder(folder).describe(defaultId);
    }

    private RecordingInput describe(String defaultId) {
        Path subjectPath = find(SubjectFile.NAME);
        SubjectFile description = new SubjectFile(subjectPath == null ? folder.resolve(SubjectFile.NAME) : subjectPath);
        double rateHz = description.rateHz();
        Map<Placement, Path> sensorFiles = description.sensors();
        for (Placement placement : Placement.ALL) {
            Path file = find(placement.label() + ".csv");
            if (file != null && !sensorFiles.containsValue(file)) {
                sensorFiles.putIfAbsent(placement, file);
            }
        }
        Map<String, Supplier<DeviceReader<Skeletons>>> cameras = cameras(Set.copyOf(sensorFiles.values()));
        if (sensorFiles.isEmpty() && cameras.isEmpty()) {
            throw new BadFileException(
                    folder,
                    "no sensor's file is here. Name each <placement>.csv, or list them under \"sensors\" in "
                            + "subject.json. The placements are " + PLACEMENTS
                            + ". A depth camera's is camera_<id>.csv.");
        }
        Map<Placement, Supplier<SensorReader>> sensors = new EnumMap<>(Placement.class);
        sensorFiles.forEach((placement, file) -> sensors.put(placement, () -> SensorFiles.open(file, rateHz)));
        List<String> ignored = ignoredFiles(Set.copyOf(sensorFiles.values()), rateHz);
        for (String key : description.unknownKeys()) {
            ignored.add("The key " + quote(key) + " in subject.json was ignored. If it is misspelt, the keys are "
                    + String.join(", ", SubjectFile.KEYS) + ".");
        }
        return new RecordingInput(description.subject(defaultId), sensors, cameras, ignored);
    }

    private List<String> ignoredFiles(Set<Path> used, double rateHz) {
        List<String> ignored = new ArrayList<>();
        for (Path file : files) {
            boolean candidate = !used.contains(file) && lowerName(file).endsWith(".csv") && Files.isRegularFile(file);
            if (candidate && SensorFiles.holdsSamples(file, rateHz)) {
                ignored.add(quote(file.getFileName().toString()) + " holds a sensor's samples but was not read. To use "
                        + "it, name it <placement>.csv, or list it under \"sensors\" in subject.json.");
            }
        }
        return ignored;
    }

    private Map<String, Supplier<DeviceReader<Skeletons>>> cameras(Set<Path> sensorFiles) {
        Map<String, Supplier<DeviceReader<Skeletons>>> cameras = new TreeMap<>();
        for (Path file : files) {
            String name = lowerName(file);
            if (name.matches("camera_.+\\.csv") && !sensorFiles.contains(file)) {
                Path only = Objects.requireNonNull(find(name));
                String id = name.substring("camera_".length(), name.length() - ".csv".length());
                cameras.put(Ids.from(id), () -> CsvCameraReader.open(only));
            }
        }
        if (cameras.size() > Limits.CAMERAS_PER_RECORDING) {
            throw new BadFileException(
                    folder,
                    "it has " + cameras.size() + " cameras' files, and the limit is " + Limits.CAMERAS_PER_RECORDING
                            + ".");
        }
        return cameras;
    }

    private @Nullable Path find(String name) {
        List<Path> found =
                files.stream().filter(file -> lowerName(file).equals(name)).toList();
        if (found.size() > 1) {
            throw new BadFileException(folder, "two files are named " + name + " but for letter case. Keep one.");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private static String lowerName(Path file) {
        return file.getFileName().toString().toLowerCase(Locale.ROOT);
    }
}
