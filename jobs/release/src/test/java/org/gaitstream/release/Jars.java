package org.gaitstream.release;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The shipped job jar, and the libraries of this test sorted into a Flink and a Kafka installation. */
final class Jars {
    static final Path JOB = Path.of("../pipeline/target/gaitstream-job.jar").toAbsolutePath();

    /** What the lib folder of Flink's distribution holds, which is not published as one artifact. */
    private static final Pattern FLINK = Pattern.compile("(flink-(?!connector-kafka|avro)|frocksdbjni|kryo|minlog"
            + "|snakeyaml-engine|objenesis|reflectasm|javassist|jsr305|async-profiler|lz4-java|snappy-java|slf4j-(api|simple)"
            + "|commons-(cli|collections|compress|io|lang3|math3|text)-).*");

    private Jars() {}

    static List<Path> flink() {
        return named(FLINK.asMatchPredicate());
    }

    static List<Path> kafka() {
        return named(name -> !name.startsWith("flink-") && !name.startsWith("gaitstream-"));
    }

    static List<String> classes(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> named(Predicate<String> wanted) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar"))
                .map(Path::of)
                .filter(jar -> wanted.test(jar.getFileName().toString()))
                .toList();
    }
}
