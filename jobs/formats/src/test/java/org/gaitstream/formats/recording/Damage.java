package org.gaitstream.formats.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/** Spoils a file's text: its cells and lines, then its bytes, and at times its packing. */
final class Damage {
    private static final String AROUND_CELLS = "(?<=[,;\t\n :{}])|(?=[,;\t\n :{}])";
    private static final List<String> CELLS = List.of(
            "",
            "0",
            "-1",
            "NaN",
            "1e999",
            "-1e308",
            "1e38",
            "1e-320",
            "4294967295",
            "9223372036854775807",
            "1,5",
            "1.2.3",
            "\"",
            "\"\"",
            "'",
            ",",
            ";",
            "\t",
            " ",
            "\r",
            "\n",
            "\0",
            "\u001b",
            "\uFEFF",
            "//",
            "#",
            "/",
            "(",
            "(ms)",
            "sep=",
            "[",
            "{}",
            "null",
            "\\",
            "..",
            "time",
            "acc_x",
            "Lumbar",
            "0Hz",
            "9999-12-31T23:59:59Z",
            "+999999999-01-01T00:00:00Z",
            "9".repeat(400),
            "[".repeat(2000),
            ",".repeat(2000),
            "a".repeat(20_000));

    private final Random random;

    Damage(long seed) {
        random = new Random(seed);
    }

    byte[] of(String sound) throws IOException {
        String text = sound;
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            text = random.nextInt(4) == 0 ? edited(text, "(?<=\n)") : edited(text, AROUND_CELLS);
        }
        byte[] bytes = text.getBytes(pick(List.of(UTF_8, UTF_8, UTF_8, UTF_16, ISO_8859_1)));
        bytes = random.nextInt(4) == 0 ? spoilt(bytes) : bytes;
        if (random.nextInt(6) > 0) {
            return bytes;
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(bytes);
        }
        return random.nextBoolean() ? spoilt(packed.toByteArray()) : packed.toByteArray();
    }

    private String edited(String text, String between) {
        List<String> parts = new ArrayList<>(List.of(text.split(between, -1)));
        // Most decisions are taken in the first lines.
        int at = random.nextInt(random.nextBoolean() ? parts.size() : 1 + parts.size() / 4);
        switch (random.nextInt(8)) {
            case 0 -> parts.remove(at);
            case 1 -> parts.add(at, pick(parts));
            case 2 -> Collections.swap(parts, at, random.nextInt(parts.size()));
            case 3 -> parts.subList(at, parts.size()).clear();
            case 4 -> parts.add(at, pick(CELLS));
            case 5 -> {
                String cell = pick(CELLS);
                Collections.replaceAll(parts, parts.get(at), cell.substring(0, Math.min(cell.length(), 30)));
            }
            default -> parts.set(at, pick(CELLS));
        }
        return String.join("", parts);
    }

    private byte[] spoilt(byte[] bytes) {
        int at = random.nextInt(bytes.length + 1);
        int way = random.nextInt(4);
        if (way == 0) {
            return Arrays.copyOf(bytes, at);
        }
        int end = way == 1 ? bytes.length : Math.min(bytes.length, at + 1);
        for (int i = way == 1 && random.nextBoolean() ? 0 : at; i < end; i++) {
            bytes[i] = (byte) random.nextInt();
        }
        return bytes;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
