package dev.layercast.tools.loopback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layercast.io.ts.TestPacketChecker;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.links.Priority;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictTest {
    private static final PassMark STRICT_HP = new PassMark.Converter().convert("hp=0,LP=1e-2");

    @Test
    void eachLayerHasItsOwnMarkAndEveryFailureIsNamed() {
        assertThat(verdict(0, 10, Set.of()).kind()).isEqualTo(Verdict.Kind.PASS);
        assertThat(verdict(0, 11, Set.of()).complaint().orElseThrow())
                .contains("LP lost 11 of 1000")
                .doesNotContain("HP");
        assertThat(verdict(1, 11, Set.of()).complaint().orElseThrow()).contains("HP lost 1 of", "LP lost 11 of");
    }

    @Test
    void aSlowHostExcusesOnlyTheLayersThatItStarved() {
        assertThat(verdict(0, 500, Set.of(Priority.LP)).kind()).hasToString("host_too_slow");
        assertThat(verdict(1, 500, Set.of(Priority.LP)).kind()).hasToString("fail");
        assertThat(verdict(0, 0, Set.of(Priority.values())).kind()).hasToString("pass");
    }

    @Test
    void duplicatesDoNotOffsetLosses() throws IOException {
        var checker = new TestPacketChecker(0, (packets, count) -> {});
        byte[] packet = new byte[188];
        for (int run = 0; run < 2; run++) {
            var source = new TestPackets(0);
            for (int i = 0; i < 5 && source.read(packet); i++) {
                checker.write(packet, 1);
            }
        }
        var layer = LayerCount.of(Priority.HP, 10, checker.correct(), checker.repeated(), checker.wrongUnflagged());
        assertThat(layer).hasToString("HP lost 5 of 10 packets, repeated 5");
        assertThat(Verdict.of(true, List.of(layer), PassMark.UNSET.orElse(1), Set.of(Priority.HP))
                        .kind())
                .hasToString("fail");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "hp", "hp=", "hp=2", "hp=-1", "xp=0", "hp=0,hp=1", "hp=NaN", "0,lp=1"})
    void aMisspeltMarkIsRefused(String text) {
        assertThatThrownBy(() -> new PassMark.Converter().convert(text)).hasMessageContaining("hp=0,lp=1e-2");
    }

    private static Verdict verdict(int hpLost, int lpLost, Set<Priority> starved) {
        var layers = List.of(
                new LayerCount(Priority.HP, 1000, 1000 - hpLost, 0, 0),
                new LayerCount(Priority.LP, 1000, 1000 - lpLost, 0, 0));
        return Verdict.of(true, layers, STRICT_HP, starved);
    }
}
