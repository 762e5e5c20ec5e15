package org.gaitstream.formats.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.gaitstream.schemas.Limits;

/** What may name a subject or a recording. */
public final class Ids {
    static final String RULE = "it must be text of 1 to " + Limits.ID_BYTES + " bytes, with no control characters.";

    private Ids() {}

    static boolean isValid(String id) {
        return !id.isBlank()
                && id.getBytes(UTF_8).length <= Limits.ID_BYTES
                && id.chars().noneMatch(Character::isISOControl);
    }

    /** The nearest valid id to a name, which keeps its end. */
    public static String from(String name) {
        String id = name.isBlank() ? "_" : name.replaceAll("\\p{Cc}", "_");
        while (id.getBytes(UTF_8).length > Limits.ID_BYTES) {
            id = id.substring(id.offsetByCodePoints(0, 1));
        }
        return id;
    }
}
