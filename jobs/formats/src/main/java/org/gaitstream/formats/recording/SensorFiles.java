package org.gaitstream.formats.recording;

import java.nio.file.Path;

/** The one place that decides how a sensor's file is read. */
final class SensorFiles {
    private SensorFiles() {}

    /** @param rateHz for a file with no clock; NaN if it is not known */
    static SensorReader open(Path file, double rateHz) {
        CsvFile csv = new CsvFile(file);
        try {
            return new CsvSensorReader(csv, rateHz);
        } catch (BadFileException unknownForm) {
            csv.close();
            throw unknownForm;
        }
    }

    static boolean holdsSamples(Path file, double rateHz) {
        try (SensorReader reader = open(file, rateHz)) {
            return reader.read(1) != null;
        } catch (BadFileException somethingElse) {
            return false;
        }
    }
}
