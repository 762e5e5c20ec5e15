package org.gaitstream.formats.recording;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gaitstream.core.body.Labelled;
import org.gaitstream.core.body.Side;

/** Reads the strides that another system measured in a recording. */
public final class ReferenceStrides {
    private static final List<String> COLUMNS = List.of("side", "start_s", "end_s", "length_m");
    /** Beyond a sprinter's. Lengths in centimetres are far beyond it. */
    private static final int LONGEST_M = 6;

    public record Reference(Side side, double startS, double endS, double lengthM) {}

    private ReferenceStrides() {}

    /**
     * Leaves out the rows that have no length.
     *
     * @throws BadFileException if the file is missing or wrong
     */
    public static List<Reference> read(Path recording) {
        Path path = recording.resolve("truth").resolve("strides.csv");
        String wanted = "the columns " + String.join(",", COLUMNS) + ", separated by commas.";
        if (!Files.isRegularFile(path)) {
            throw new BadFileException(
                    path, "there is no such file. It must hold the reference strides, with " + wanted);
        }
        try (CsvFile file = new CsvFile(path)) {
            CsvRecord first = file.next();
            List<String> header = first == null ? List.of() : cells(first);
            if (COLUMNS.stream()
                    .anyMatch(name -> !header.contains(name) || header.indexOf(name) != header.lastIndexOf(name))) {
                throw file.bad("the first row must name, once each, " + wanted);
            }
            List<Reference> strides = new ArrayList<>();
            for (CsvRecord row = file.next(); row != null; row = file.next()) {
                List<String> cells = cells(row);
                if (cells.size() != header.size()) {
                    throw file.badRow("the row has " + cells.size() + " cells, and the header " + header.size() + ".");
                }
                List<String> values = COLUMNS.stream()
                        .map(name -> cells.get(header.indexOf(name)))
                        .toList();
                if (!values.get(3).isEmpty()) {
                    strides.add(reference(values, file));
                }
            }
            return strides;
        }
    }

    private static Reference reference(List<String> values, CsvFile file) {
        Side side = Labelled.find(Side.class, values.get(0))
                .orElseThrow(
                        () -> file.badRow("side is " + BadFileException.quote(values.get(0)) + ", not left or right."));
        Reference stride =
                new Reference(side, number(values, 1, file), number(values, 2, file), number(values, 3, file));
        if (stride.endS() <= stride.startS()) {
            throw file.badRow("end_s is not after start_s.");
        }
        if (stride.lengthM() < 0 || stride.lengthM() > LONGEST_M) {
            throw file.badRow("length_m must be in metres, from 0 to " + LONGEST_M + ".");
        }
        return stride;
    }

    private static double number(List<String> values, int column, CsvFile file) {
        String cell = values.get(column);
        if (!cell.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d{1,2})?")) {
            throw file.badRow(COLUMNS.get(column) + " is " + BadFileException.quote(cell) + ", not a number.");
        }
        return Double.parseDouble(cell);
    }

    private static List<String> cells(CsvRecord row) {
        return row.getFields().stream()
                .map(cell -> cell.strip().toLowerCase(Locale.ROOT))
                .toList();
    }
}
