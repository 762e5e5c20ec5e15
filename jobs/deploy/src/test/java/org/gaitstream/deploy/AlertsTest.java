package org.gaitstream.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class AlertsTest {
    @Test
    void eachAlertFiresWhenItShould() {
        assertThat(Tools.run("promtool", "test", "rules", "k8s/monitoring/alerts-test.yaml"))
                .contains("SUCCESS");
    }

    @Test
    void prometheusAcceptsTheScrapeConfiguration() {
        assertThat(Tools.run("promtool", "check", "config", "k8s/monitoring/prometheus.yaml"))
                .contains("SUCCESS");
    }

    @Test
    void eachAlertHasATestAndARemedy() throws IOException {
        var alerts = Yaml.read(Tools.ROOT.resolve("k8s/monitoring/alerts.yaml")).findValuesAsText("alert");
        assertThat(Files.readString(Tools.ROOT.resolve("k8s/monitoring/alerts-test.yaml")))
                .contains(alerts);
        assertThat(Files.readString(Tools.ROOT.resolve("docs/operations.md"))).contains(alerts);
    }
}
