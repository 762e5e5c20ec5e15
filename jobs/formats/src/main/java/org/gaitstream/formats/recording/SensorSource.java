package org.gaitstream.formats.recording;

import java.nio.file.Path;

/**
 * Where one sensor's samples are.
 *
 * @param sensor its name in the file's header, in {@link Column#words}; empty for the file's only sensor
 */
record SensorSource(Path file, String sensor) {
    /** In subject.json, it stands between a file's name and a sensor's. */
    static final char MARK = '#';

    /** As subject.json gives it. */
    String nameIn(Path folder) {
        return folder.relativize(file).toString().replace('\\', '/') + (sensor.isEmpty() ? "" : MARK + sensor);
    }
}
