package dev.layercast.io.programme;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DvbTextTest {
    /** The bytes after each selector are those that glibc's iconv makes of the text. */
    @ParameterizedTest
    @CsvSource({
        "CF4365736BC27920E8C26F64C27A20E96C20BD20D5, Český Łódź Øl ½ ♪",
        "01BFD5E0D2EBD9, Первый",
        "02E2E6C7C9, قناة",
        "03C5D1D4, ΕΡΤ",
        "04EBE0EF, כאן",
        "05446FF075FE, Doğuş",
        "0653E16D6920AFBB, Sámi Ŋŧ",
        "07E4B7C2, ไทย",
        "094C696574757669F8, Lietuvių",
        "0A54FE20D0, Tŷ Ŵ",
        "0B43BD757220A4, Cœur €",
        "100002A3F364BC, Łódź",
        "1165E5672C, 日本",
        "12C7D1B1B9, 한국",
        "13D6D0D1EB, 中央",
        "14516C8996, 公視",
        "154368C3A9726965, Chérie"
    })
    void everyCharacterSetIsRead(String hex, String text) {
        assertThat(decode(hex)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "35A4, 5€",
        "864187428A43, AB C",
        "411B5B324A0D07, A[2J",
        "110041E0860042E08A0043, AB C",
        "1F0141,",
        "0841,",
        "10,",
        "100010E9,",
        "2020,"
    })
    void controlCodesAreDroppedAndWhatCannotBeReadIsNoName(String hex, String text) {
        assertThat(decode(hex)).isEqualTo(text);
    }

    private static @Nullable String decode(String hex) {
        return DvbText.decode(ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
    }
}
