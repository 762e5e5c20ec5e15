package org.gaitstream.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    @Test
    void readsExactlyWhatTheJdkReads() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-6, 12));
            String text = String.format(Locale.ROOT, "%." + random.nextInt(14) + (i % 5 == 0 ? "e" : "f"), value);
            assertThat(Decimals.parse(text)).as(text).isEqualTo(Double.parseDouble(text));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "1.2.3", "1,5", "1f", "2d", "0x1p3", "Infinity", "1e", "--1", "1 000"})
    void takesNothingElseForANumber(String text) {
        assertThat(Decimals.parse(text)).isNaN();
    }

    @ParameterizedTest
    @CsvSource({
        "1.5, 3, 1.500",
        "-0.0512, 3, -0.051",
        "-0.00001, 3, 0.000",
        "9.99996, 4, 10.0000",
        "7.4, 0, 7",
        "1e20, 2, 100000000000000000000.00"
    })
    void writesFixedDecimals(double value, int decimals, String expected) {
        StringBuilder text = new StringBuilder();
        Decimals.append(text, value, decimals);
        assertThat(text).hasToString(expected);
    }
}
