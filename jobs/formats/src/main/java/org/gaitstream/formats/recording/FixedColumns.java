package org.gaitstream.formats.recording;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds columns whose units are fixed, however their names are typed: "Time (s)" is time_s. */
final class FixedColumns {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\h_()\\[\\]-]");

    private FixedColumns() {}

    /**
     * Reads the header, and gives each column's cell.
     *
     * @param otherNames columns by the {@link #letters} of further names for them
     */
    static int[] find(CsvFile file, List<String> columns, Map<String, String> otherNames) {
        List<String> wanted = columns.stream().map(FixedColumns::letters).toList();
        CsvRecord header = file.header(row -> names(row, otherNames).stream()
                .filter(wanted::contains)
                .distinct()
                .count());
        List<String> names = names(header, otherNames);
        for (String column : columns) {
            if (names.indexOf(letters(column)) != names.lastIndexOf(letters(column))) {
                throw file.badRow("the header has " + column + " twice.");
            }
        }
        List<String> missing = columns.stream()
                .filter(column -> !names.contains(letters(column)))
                .toList();
        if (!missing.isEmpty()) {
            throw file.lacking(missing);
        }
        int[] cells = wanted.stream().mapToInt(names::indexOf).toArray();
        file.peek().stream().limit(1).filter(row -> holdsUnits(row, cells)).forEach(units -> file.next());
        return cells;
    }

    /** Other units are not passed over, and so are refused as cells that hold no number. */
    private static boolean holdsUnits(CsvRecord row, int[] cells) {
        return Arrays.stream(cells)
                .allMatch(cell -> cell < row.getFieldCount()
                        && letters(row.getField(cell)).matches("[sm]?"));
    }

    /** A name without its letter case, and without what parts its words. */
    static String letters(String name) {
        return BETWEEN_WORDS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private static List<String> names(CsvRecord row, Map<String, String> otherNames) {
        return row.getFields().stream()
                .map(FixedColumns::letters)
                .map(name -> otherNames.getOrDefault(name, name))
                .toList();
    }
}
