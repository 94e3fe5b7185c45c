package dev.layercast.tools.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadioAddressTest {
    @Test
    void namesABoardOrTheFirstFreeOne() {
        assertThat(RadioAddress.parse("hackrf")).contains(new RadioAddress.HackRf(""));
        assertThat(RadioAddress.parse("hackrf:9251")).contains(new RadioAddress.HackRf("9251"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"soapy:", "soapy:rtlsdr", "soapy:driver=", "soapy:driver=hackrf,serial=", "soapy:driver=a,"})
    void anEmptyValueNamesNoDevice(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> RadioAddress.parse(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hackrf.cs8", "./hackrf", "hackrf-capture", "-", "soapy.cs8"})
    void aPathIsNoRadio(String path) {
        assertThat(RadioAddress.parse(path)).isEmpty();
    }
}
