package org.gaitstream.formats.recording;

import static org.gaitstream.formats.recording.BadFileException.quote;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.gaitstream.formats.text.Decimals;
import org.jspecify.annotations.Nullable;

/** A CSV file's rows, one at a time. Whatever goes wrong becomes a {@link BadFileException} that says where. */
final class CsvFile implements AutoCloseable {
    private static final int MOST_COLUMNS = 1000;
    private static final int LONGEST_ROW = 100_000;

    private final Path path;
    private final SeekableByteChannel channel;
    private final Iterator<CsvRecord> rows;
    private long line;
    private String firstLine = "";

    CsvFile(Path path) {
        this.path = path;
        try {
            channel = Files.newByteChannel(path);
        } catch (IOException unreadable) {
            throw new BadFileException(path, unreadable);
        }
        CsvRecordHandler limits = CsvRecordHandler.of(handler ->
                handler.maxFields(MOST_COLUMNS).maxFieldSize(LONGEST_ROW).maxRecordSize(LONGEST_ROW));
        rows = CsvReader.builder()
                .detectBomHeader(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .maxBufferSize(LONGEST_ROW)
                .build(limits, Channels.newInputStream(channel))
                .iterator();
    }

    /** The next row that is not blank, or null at the end. */
    @Nullable
    CsvRecord next() {
        try {
            while (rows.hasNext()) {
                CsvRecord row = rows.next();
                line = row.getStartingLineNumber();
                if (row.getFieldCount() > 1 || !row.getField(0).isBlank()) {
                    return row;
                }
            }
            return null;
        } catch (CsvParseException malformed) {
            throw new BadFileException(
                    path,
                    line + 1,
                    "this is not CSV: a quotation mark is misplaced, or the row has over " + MOST_COLUMNS + " cells or "
                            + LONGEST_ROW + " characters.");
        } catch (UncheckedIOException unreadable) {
            throw new BadFileException(path, Objects.requireNonNull(unreadable.getCause()));
        }
    }

    /** The first row's names, in lower case. None of the given columns may be there twice. */
    List<String> header(List<String> columns) {
        CsvRecord header = next();
        if (header == null) {
            throw bad("the file is empty.");
        }
        List<String> names = header.getFields().stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .toList();
        for (String column : columns) {
            if (names.indexOf(column) != names.lastIndexOf(column)) {
                throw badRow("the header has " + column + " twice.");
            }
        }
        firstLine = String.join(",", header.getFields());
        return names;
    }

    BadFileException lacking(List<String> columns) {
        return badRow("the header lacks " + String.join(", ", columns) + ". The first line must name the "
                + "columns, with commas between them, but it reads " + quote(firstLine) + ".");
    }

    void requireCells(CsvRecord row, int inHeader) {
        if (row.getFieldCount() != inHeader) {
            throw badRow("the row has " + row.getFieldCount() + " cells, but the header has " + inHeader + ".");
        }
    }

    /** NaN for a hole. */
    double number(String cell, String column) {
        double value = Decimals.parse(cell);
        if (Double.isNaN(value) && !cell.isEmpty() && !cell.equalsIgnoreCase("nan")) {
            throw badRow(column + " is " + quote(cell) + ", which is not a number such as -1.25.");
        }
        return value;
    }

    /** An error in the row that was read last. */
    BadFileException badRow(String cause) {
        return new BadFileException(path, line, cause);
    }

    BadFileException bad(String cause) {
        return new BadFileException(path, cause);
    }

    double shareRead() {
        try {
            return (double) channel.position() / Math.max(1, channel.size());
        } catch (IOException unreadable) {
            throw new BadFileException(path, unreadable);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException unreadable) {
            throw new BadFileException(path, unreadable);
        }
    }
}
