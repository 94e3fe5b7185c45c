package dev.layercast.tools.loopback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.layercast.tools.radio.RadioAddress;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadioPairTest {
    @Test
    void theTransmitterComesFirst() {
        assertThat(RadioPair.parse(List.of("hackrf:9251,hackrf:9252")))
                .isEqualTo(new RadioPair(new RadioAddress.HackRf("9251"), new RadioAddress.HackRf("9252")));
        assertThat(RadioPair.parse(List.of("hackrf", "soapy:driver=rtlsdr,serial=1")))
                .isEqualTo(RadioPair.parse(List.of("hackrf,soapy:driver=rtlsdr,serial=1")))
                .isEqualTo(
                        new RadioPair(new RadioAddress.HackRf(""), new RadioAddress.Soapy("driver=rtlsdr,serial=1")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hackrf:1",
                "hackrf,hackrf",
                "hackrf:,hackrf:2",
                "hackrf:9a,hackrf:A",
                "a,b",
                "hackrf:1,hackrf:2,"
            })
    void aLoopbackNeedsTwoDifferentSerialNumbers(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> RadioPair.parse(List.of(text)));
    }
}
