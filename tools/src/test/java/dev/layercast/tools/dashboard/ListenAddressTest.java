package dev.layercast.tools.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListenAddressTest {
    @ParameterizedTest
    @CsvSource({"8420, 127.0.0.1, 8420", "0.0.0.0:80, 0.0.0.0, 80", "[::1]:0, [::1], 0", "Pi.example:9, pi.example, 9"})
    void isLoopbackUnlessToldOtherwise(String text, String host, int port) {
        assertThat(ListenAddress.parse(text)).isEqualTo(new ListenAddress(host, port));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "65536", "-1", ":80", "host", "in.cs8", "1:2:3", "99999999999"})
    void refusesWhatIsNoPort(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> ListenAddress.parse(text));
    }

    @ParameterizedTest
    @CsvSource({
        "80, 127.0.0.1:80, , true",
        "80, LocalHost:9000, http://localhost:9000, true",
        "80, [::1]:80, , true",
        "80, , , false",
        "80, foreign.example, , false",
        "80, localhost.foreign.example, , false",
        "80, 127.0.0.1.foreign.example:80, , false",
        "80, 192.0.2.1:80, , false",
        "80, localhost:80, http://localhost:81, false",
        "80, localhost:80, null, false",
        "0.0.0.0:80, 192.0.2.1:80, http://192.0.2.1:80, true",
        "0.0.0.0:80, foreign.example:80, http://foreign.example:80, false",
        "pi.example:80, pi.example, , true"
    })
    void admitsOnlyItsOwnNamesAndPage(String option, String host, String origin, boolean admitted) {
        assertThat(ListenAddress.parse(option).admits(host, origin)).isEqualTo(admitted);
    }
}
