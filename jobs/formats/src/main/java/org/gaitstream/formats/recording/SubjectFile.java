package org.gaitstream.formats.recording;

import static org.gaitstream.formats.recording.BadFileException.quote;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gaitstream.core.body.BodyMeasures;
import org.gaitstream.core.body.Labelled;
import org.gaitstream.core.body.Placement;
import org.jspecify.annotations.Nullable;

/** A recording's subject.json. The file is optional, as is each key, but what is there must be plausible. */
final class SubjectFile {
    static final String NAME = "subject.json";
    static final List<String> KEYS = List.of(
            "id",
            "height_m",
            "thigh_m",
            "shank_m",
            "foot_m",
            "hip_width_m",
            "start_time",
            "time_zone",
            "rate_hz",
            "sensors");

    private static final long LARGEST_BYTES = 1 << 20;
    private static final ObjectMapper JSON = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private record Entry(String key, JsonNode value, long line) {}

    private final Path path;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** @param path need not exist */
    SubjectFile(Path path) {
        this.path = path;
        try {
            if (Files.exists(path)) {
                parse();
            }
        } catch (JsonProcessingException malformed) {
            JsonLocation where = malformed.getLocation();
            // The rest of the parser's message is advice for programmers.
            String cause = malformed.getOriginalMessage().replaceFirst("(?s)(: | \\(start marker|\n).*", "");
            throw new BadFileException(path, where == null ? 1 : where.getLineNr(), "this is not JSON: " + cause + ".");
        } catch (IOException unreadable) {
            throw new BadFileException(path, unreadable);
        }
    }

    private void parse() throws IOException {
        if (Files.size(path) > LARGEST_BYTES) {
            throw new BadFileException(path, "the file is over 1 MB, so it cannot be a subject's description.");
        }
        try (JsonParser parser = JSON.createParser(Files.readAllBytes(path))) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new BadFileException(path, 1, "expected an object, such as {\"height_m\": 1.72}.");
            }
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName().strip().toLowerCase(Locale.ROOT);
                parser.nextToken();
                long line = parser.currentTokenLocation().getLineNr();
                JsonNode value = JSON.readTree(parser);
                if (!value.isNull() && entries.put(key, new Entry(key, value, line)) != null) {
                    throw new BadFileException(path, line, quote(key) + " is given twice.");
                }
            }
            if (parser.nextToken() != null) {
                throw new BadFileException(
                        path, parser.currentLocation().getLineNr(), "there is more after the closing brace.");
            }
        }
    }

    List<String> unknownKeys() {
        return entries.keySet().stream().filter(key -> !KEYS.contains(key)).toList();
    }

    Subject subject(String defaultId) {
        ZoneId zone = timeZone();
        ZonedDateTime start = startTime(zone);
        return new Subject(
                id(defaultId),
                body(),
                start == null ? null : start.toInstant(),
                zone == null && start != null ? start.getZone() : zone);
    }

    /** NaN if it is not given. */
    double rateHz() {
        return number("rate_hz", 40, 1000, "Hz");
    }

    /** The files that are named for placements. */
    Map<Placement, Path> sensors() {
        Map<Placement, Path> files = new EnumMap<>(Placement.class);
        Entry entry = entries.get("sensors");
        if (entry == null) {
            return files;
        }
        if (!entry.value().isObject()) {
            throw bad(entry, "it must name a file for each placement, such as {\"left_foot\": \"unit1.csv\"}.");
        }
        for (Map.Entry<String, JsonNode> sensor : entry.value().properties()) {
            String label = sensor.getKey().strip().toLowerCase(Locale.ROOT);
            Placement placement = Labelled.find(Placement.class, label)
                    .orElseThrow(() -> bad(entry, quote(label) + " is none of " + RecordingFolder.PLACEMENTS + "."));
            Path file = fileInFolder(entry, sensor.getValue().asText());
            if (files.containsValue(file) || files.put(placement, file) != null) {
                throw bad(entry, label + " or its file is given twice.");
            }
        }
        return files;
    }

    private Path fileInFolder(Entry entry, String name) {
        try {
            Path relative = Path.of(name).normalize();
            Path file = path.resolveSibling(relative);
            if (relative.isAbsolute() || relative.startsWith("..") || !Files.isRegularFile(file)) {
                throw bad(entry, quote(name) + " is not a file inside the recording's folder.");
            }
            return file;
        } catch (InvalidPathException impossible) {
            throw bad(entry, quote(name) + " cannot be a file's name.");
        }
    }

    private String id(String defaultId) {
        Entry entry = entries.get("id");
        if (entry == null) {
            return defaultId;
        }
        String id = entry.value().asText().strip();
        if (!(entry.value().isTextual() || entry.value().isIntegralNumber()) || !Ids.isValid(id)) {
            throw bad(entry, Ids.RULE);
        }
        return id;
    }

    // The bounds take in a toddler and the tallest adults, and so catch centimetres, millimetres, feet and inches.
    private BodyMeasures body() {
        BodyMeasures body = new BodyMeasures(
                number("height_m", 0.6, 2.5, "metres"),
                number("thigh_m", 0.12, 0.7, "metres"),
                number("shank_m", 0.12, 0.7, "metres"),
                number("foot_m", 0.08, 0.45, "metres"),
                number("hip_width_m", 0.06, 0.4, "metres"));
        if (body.thighM() + body.shankM() > 0.7 * body.heightM()) {
            throw new BadFileException(path, "thigh_m and shank_m together are over 0.7 of height_m: one is wrong.");
        }
        return body;
    }

    private double number(String key, double least, double most, String unit) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return Double.NaN;
        }
        if (!entry.value().isNumber()) {
            throw bad(entry, "it must be a number, without quotation marks.");
        }
        double value = entry.value().doubleValue();
        if (value < least || value > most) {
            throw bad(entry, "it must be in " + unit + ", from " + least + " to " + most + ".");
        }
        return value;
    }

    private @Nullable ZoneId timeZone() {
        Entry entry = entries.get("time_zone");
        try {
            return entry == null ? null : ZoneId.of(entry.value().asText().strip());
        } catch (DateTimeException unknown) {
            throw bad(entry, "it must be a zone such as \"Europe/Dublin\" or \"+01:00\".");
        }
    }

    private @Nullable ZonedDateTime startTime(@Nullable ZoneId zone) {
        Entry entry = entries.get("start_time");
        if (entry == null) {
            return null;
        }
        TemporalAccessor time;
        try {
            time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    entry.value().asText().strip().replaceFirst(" ", "T"), ZonedDateTime::from, LocalDateTime::from);
        } catch (DateTimeException malformed) {
            throw bad(entry, "it must be an ISO 8601 time such as \"2026-03-14T09:30:00+01:00\".");
        }
        int year = LocalDateTime.from(time).getYear();
        if (year < 1970 || year > 2200) {
            throw bad(entry, "the year must be from 1970 to 2200.");
        }
        if (time instanceof ZonedDateTime zoned) {
            return zoned;
        }
        if (zone == null) {
            throw bad(entry, "it needs an offset such as +01:00, or a time_zone beside it.");
        }
        return LocalDateTime.from(time).atZone(zone);
    }

    private BadFileException bad(Entry entry, String cause) {
        JsonNode value = entry.value();
        String shown = value.isValueNode() ? value.asText() : value.toString();
        return new BadFileException(path, entry.line(), entry.key() + " is " + quote(shown) + ", but " + cause);
    }
}
