package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandwidthTest {
    /** The useful time of a 2K symbol and the occupied width, from EN 300 744 annexes E and G; 1.7 is a fifth of 8. */
    @ParameterizedTest
    @CsvSource({
        "MHZ_8, 224, 7.61",
        "MHZ_7, 256, 6.66",
        "MHZ_6, 298.667, 5.71",
        "MHZ_5, 358.4, 4.75",
        "MHZ_1_7, 1120, 1.52"
    })
    void matchesTheStandardsDimensions(Bandwidth bandwidth, double usefulMicroseconds, double occupiedMegahertz) {
        assertThat(2048e6 / bandwidth.sampleRateHz()).isCloseTo(usefulMicroseconds, within(0.001));
        assertThat(bandwidth.occupiedHz() / 1e6).isCloseTo(occupiedMegahertz, within(0.01));
    }
}
