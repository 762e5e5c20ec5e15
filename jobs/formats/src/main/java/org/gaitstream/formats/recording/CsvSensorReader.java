package org.gaitstream.formats.recording;

import static org.gaitstream.formats.recording.BadFileException.quote;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitstream.core.recording.Samples;
import org.gaitstream.schemas.Limits;
import org.jspecify.annotations.Nullable;

/** Reads our own form of a sensor's file. It passes on rows as they stand, and leaves out only those with holes. */
final class CsvSensorReader implements SensorReader {
    static final List<String> COLUMNS =
            List.of("time_s", "acc_x", "acc_y", "acc_z", "gyr_x", "gyr_y", "gyr_z", "mag_x", "mag_y", "mag_z");
    static final int MAG = 7;
    private static final int TIME = 0;
    private static final int ACC = 1;
    private static final int GYR = 4;

    /** Centuries, and yet less than today's date in milliseconds. */
    static final double LATEST_TIME_S = Limits.TIME_US / 1e6 - 1;

    private final CsvFile file;
    private final double rateHz;
    private final int cellsInRow;
    private final int[] cellOfColumn;
    private final double[] values = new double[COLUMNS.size()];
    private long rowsRead;
    private boolean holdsSample;
    private boolean hadSample;

    CsvSensorReader(CsvFile file, double rateHz) {
        this.file = file;
        this.rateHz = rateHz;
        List<String> names = file.header(COLUMNS);
        cellsInRow = names.size();
        cellOfColumn = findColumns(names);
    }

    private int[] findColumns(List<String> names) {
        int[] cells = COLUMNS.stream().mapToInt(names::indexOf).toArray();
        boolean magnetometer = Arrays.stream(cells, MAG, cells.length).anyMatch(cell -> cell >= 0);
        // The rate is for files with no clock. It must not overrule a clock that has another name.
        boolean clockless = !Double.isNaN(rateHz) && names.stream().noneMatch(name -> name.contains("time"));
        List<String> missing = IntStream.range(clockless ? ACC : TIME, magnetometer ? cells.length : MAG)
                .filter(column -> cells[column] < 0)
                .mapToObj(COLUMNS::get)
                .toList();
        if (missing.equals(List.of(COLUMNS.get(TIME)))) {
            throw file.badRow("the header lacks time_s. If the file has no clock, give rate_hz in subject.json.");
        }
        if (!missing.isEmpty()) {
            throw file.lacking(missing);
        }
        return cells;
    }

    @Override
    public @Nullable Samples read(int most) {
        if (!fetchSample()) {
            if (!hadSample) {
                throw file.bad("no row holds a whole sample: a time, an acceleration and an angular velocity.");
            }
            return null;
        }
        hadSample = true;
        // A run has the magnetic field in all of its samples or in none.
        boolean magnetometer = areKnown(MAG, values.length);
        Samples run = new Samples(
                new long[most], new float[3 * most], new float[3 * most], new float[magnetometer ? 3 * most : 0]);
        int count = 0;
        while (count < most && fetchSample() && areKnown(MAG, values.length) == magnetometer) {
            run.timeUs()[count] = Math.round(values[TIME] * 1e6);
            for (int axis = 0; axis < 3; axis++) {
                run.acc()[3 * count + axis] = (float) values[ACC + axis];
                run.gyr()[3 * count + axis] = (float) values[GYR + axis];
                if (magnetometer) {
                    run.mag()[3 * count + axis] = (float) values[MAG + axis];
                }
            }
            holdsSample = false;
            count++;
        }
        return count == most ? run : run.slice(0, count);
    }

    private boolean fetchSample() {
        while (!holdsSample) {
            CsvRecord row = file.next();
            if (row == null) {
                return false;
            }
            parse(row);
            holdsSample = areKnown(TIME, MAG);
        }
        return true;
    }

    private void parse(CsvRecord row) {
        file.requireCells(row, cellsInRow);
        for (int column = 0; column < values.length; column++) {
            int cell = cellOfColumn[column];
            values[column] = cell < 0 ? Double.NaN : number(row.getField(cell).strip(), column);
        }
        if (cellOfColumn[TIME] < 0) {
            values[TIME] = (rowsRead + file.emptyRows()) / rateHz;
        }
        rowsRead++;
    }

    private double number(String cell, int column) {
        double value = file.number(cell, COLUMNS.get(column));
        if (Math.abs(value) > (column == TIME ? LATEST_TIME_S : Float.MAX_VALUE)) {
            throw file.badRow(COLUMNS.get(column) + " is " + quote(cell) + ", which is too large"
                    + (column == TIME ? " for a time in seconds." : " for a reading."));
        }
        return value;
    }

    private boolean areKnown(int fromColumn, int toColumn) {
        for (int column = fromColumn; column < toColumn; column++) {
            if (Double.isNaN(values[column])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double shareRead() {
        return file.shareRead();
    }

    @Override
    public void close() {
        file.close();
    }
}
