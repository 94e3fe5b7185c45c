package dev.layercast.io.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "10e6, 1e7",
        "10M, 1e7",
        "2.19G, 2190000000",
        "64e6/7, 9142857.142857144",
        "64/7M, 9142857.142857142",
        "-87k, -87000",
        "2.4 Msps, 2400000",
        "433.92MHz, 433920000"
    })
    void readsOptions(String text, double value) {
        assertThat(Numbers.parse(text)).isCloseTo(value, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "Infinity", "1/0", "1e999", "0x10", "10d", "1,5M"})
    void refusesWhatIsNoFiniteNumber(String text) {
        assertThatThrownBy(() -> Numbers.parse(text)).hasMessageContaining("is not a number");
    }

    @ParameterizedTest
    @CsvSource({"9142857.142857, 9.142857 Msps", "1e7, 10 Msps", "48000, 48 ksps", "100, 100 sps", "0, 0 sps"})
    void printsSevenDigits(double value, String text) {
        assertThat(Numbers.format(value, "sps")).isEqualTo(text);
    }
}
