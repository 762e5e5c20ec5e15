package org.gaitstream.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The record types of every topic. Avro would look their classes up by name, which it refuses unless the whole JVM
 * has been told to trust them. This model is handed the classes, so it works on any cluster.
 */
final class RecordTypes extends SpecificData {
    private static final Map<String, Class<?>> CLASSES =
            blanks().collect(Collectors.toMap(blank -> blank.getSchema().getFullName(), Object::getClass));

    RecordTypes() {
        setCustomCoders(true);
    }

    static List<Schema> current() {
        return blanks().map(SpecificRecord::getSchema).toList();
    }

    static List<Schema> released() {
        try (InputStream in = Objects.requireNonNull(RecordTypes.class.getResourceAsStream("released-schemas.txt"))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("{"))
                    .map(line -> new Schema.Parser().parse(line))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public @Nullable Class<?> getClass(Schema schema) {
        return schema.getType() == Schema.Type.RECORD ? CLASSES.get(schema.getFullName()) : super.getClass(schema);
    }

    private static Stream<SpecificRecord> blanks() {
        return Stream.of(
                new RecordingStart(),
                new SamplePacket(),
                new RecordingEnd(),
                new CameraPacket(),
                new PoseBlock(),
                new StrideRecord(),
                new BoutRecord(),
                new TurnRecord(),
                new JumpRecord(),
                new DayRecord(),
                new QualityWarning(),
                new Reject(),
                new RecordingSummary());
    }
}
