package dev.layercast.tools.radio;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadioAddressTest {
    @Test
    void namesABoardOrTheFirstFreeOne() {
        assertThat(RadioAddress.parse("hackrf")).contains(new RadioAddress(""));
        assertThat(RadioAddress.parse("hackrf:9251")).contains(new RadioAddress("9251"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hackrf.cs8", "./hackrf", "hackrf-capture", "-"})
    void aPathIsNoRadio(String path) {
        assertThat(RadioAddress.parse(path)).isEmpty();
    }
}
