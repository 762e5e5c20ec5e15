package org.gaitstream.pipeline;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.gaitstream.pipeline.serialization.ByNameType;

/** An input record under one date of the archive, in days since 1970 in UTC. */
record Filed(InputRecord record, long day) {
    static final TypeInformation<Filed> TYPE = ByNameType.from(Filed.class);

    static Filed of(InputRecord record) {
        return new Filed(record, dayOf(record.appendTimeMs()));
    }

    static long dayOf(long timeMs) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(timeMs), ZoneOffset.UTC).toEpochDay();
    }

    boolean isRepeated() {
        return day != dayOf(record.appendTimeMs());
    }
}
