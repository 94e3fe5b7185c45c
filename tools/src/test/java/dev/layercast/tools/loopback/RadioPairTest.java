package dev.layercast.tools.loopback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.layercast.tools.radio.RadioAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadioPairTest {
    @Test
    void theTransmitterComesFirst() {
        assertThat(RadioPair.parse("hackrf:9251,hackrf:9252"))
                .isEqualTo(new RadioPair(new RadioAddress("9251"), new RadioAddress("9252")));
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
        assertThatIllegalArgumentException().isThrownBy(() -> RadioPair.parse(text));
    }
}
