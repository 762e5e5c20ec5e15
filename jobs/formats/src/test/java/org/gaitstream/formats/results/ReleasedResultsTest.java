package org.gaitstream.formats.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A folder that a release wrote stays readable. This one is of ten simulated seconds, and is never made again. */
class ReleasedResultsTest {
    private final SavedResult saved = new SavedResult(Path.of("src/test/resources/results/0.1.0"));

    @Test
    void readsTheFirstReleasesFolder() {
        assertThat(saved.summary().get("software_version").asText()).isEqualTo("0.1.0");
        assertThat(column("strides", "length_m")).containsExactly(1.3953, 1.2391, 0.5517);
        assertThat(column("poses", "time_s")).hasSize(1000).endsWith(9.99);
        assertThat(column("poses", "pelvis_z").get(0)).isNaN();
    }

    private List<Double> column(String name, String column) {
        List<Double> values = new ArrayList<>();
        try (var table = saved.table(name, List.of(column))) {
            while (table.next()) {
                values.add(table.number(column));
            }
        }
        return values;
    }
}
