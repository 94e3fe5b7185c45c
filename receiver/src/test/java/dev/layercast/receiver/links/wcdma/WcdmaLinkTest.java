package dev.layercast.receiver.links.wcdma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.Cells;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Runs;
import dev.layercast.receiver.links.Tally;
import dev.layercast.receiver.links.wcdma.RakeSettings.Canceller;
import dev.layercast.receiver.links.wcdma.RakeSettings.Estimation;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WcdmaLinkTest {
    @ParameterizedTest
    @CsvSource({"2, 0.5, 0.5", "2, 0.2, 0.5", "3, 0.5, 0.5", "3, 0.4, 0.4", "3, 0.25, 0.45"})
    void theMapperAndTheDemappersConstellationAgree(int streams, double k, double k2) {
        var downlink = new Downlink(streams, k, k2, 8, 0.1);
        var symbol = new Cells(1);
        for (int label = 0; label < 1 << streams; label++) {
            float[][] signs = new float[streams][2];
            for (int bit = 0; bit < streams; bit++) {
                signs[bit][0] = 1 - 2 * (label >> bit & 1);
            }
            downlink.map(signs, symbol);
            assertThat(symbol.re[0]).isCloseTo(downlink.constellation().level(label), within(1e-6f));
        }
    }

    /** Codes 1 and 6 by the tree's rule, (c, c) and (c, -c); the pilot is (1 + j) on the code of all ones. */
    @ParameterizedTest
    @CsvSource({"1, ++++++++--------", "6, ++----++++----++"})
    void aSymbolBecomesItsOvsfCodeAndComesBack(int code, String signs) {
        var spreader = new Spreader(8, 0.2);
        var symbols = new Cells(15 * Spreader.SYMBOLS);
        symbols.re[(code - 1) * Spreader.SYMBOLS] = 1;
        var chips = new Cells(Spreader.CHIPS);
        spreader.spread(symbols, chips);
        for (int t = 0; t < 16; t++) {
            double plain = chips.re[t] * Spreader.SCRAMBLING.re[t] + chips.im[t] * Spreader.SCRAMBLING.im[t];
            assertThat(plain / Math.sqrt(0.1)).isCloseTo(signs.charAt(t) == '+' ? 2 : 0, within(1e-5));
        }
        var back = new Cells(15 * Spreader.SYMBOLS);
        spreader.despread(chips, back);
        assertThat(back.re).containsExactly(symbols.re, within(1e-5f));
        assertThat(spreader.symbolEnergy()).isCloseTo(1.6, within(1e-6));
    }

    /** The definition in TS 25.213 clause 5.2.2, with whole sequences in place of registers. */
    @Test
    void theScramblingCodeFollowsItsRecursions() {
        int[] x = new int[140_000];
        int[] y = new int[x.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = i < 18 ? (i == 0 ? 1 : 0) : x[i - 11] ^ x[i - 18];
            y[i] = i < 18 ? 1 : y[i - 8] ^ y[i - 11] ^ y[i - 13] ^ y[i - 18];
        }
        for (int i = 0; i < Spreader.CHIPS; i++) {
            assertThat(Spreader.SCRAMBLING.re[i] > 0).isEqualTo(x[i] == y[i]);
            assertThat(Spreader.SCRAMBLING.im[i] > 0).isEqualTo(x[i + 131_072] == y[i + 131_072]);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SOFT", "HARD"})
    void theCancellerSavesTheLowLayerFromTheEchoes(Canceller canceller) {
        assertThat(lpErrors(Estimation.PERFECT, Canceller.OFF)).isGreaterThan(8);
        assertThat(lpErrors(Estimation.PERFECT, canceller)).isLessThan(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"CPICH_IC", "DATA", "DATA_IC"})
    void feedbackSavesAnEstimateThatTheEchoesSpoil(Estimation estimation) {
        assertThat(lpErrors(estimation, Canceller.SOFT)).isLessThan(lpErrors(Estimation.CPICH, Canceller.SOFT));
    }

    @Test
    void threeLayersFailInOrderAndCountTheSameAlone() {
        var link = new WcdmaLink(
                Scenario.INDOOR_A,
                new Downlink(3, 0.4, 0.4, 8, 0.1),
                new RakeSettings(Estimation.DATA_IC, Canceller.SOFT, 3, 0.5, 5));
        var counts = Tally.of(link, 12, 1, Set.of(Priority.values()), 20);
        assertThat(counts.get(Priority.MP).blockErrors())
                .isStrictlyBetween(
                        counts.get(Priority.HP).blockErrors(),
                        counts.get(Priority.LP).blockErrors());
        Runs.assertLayersCountTheSameAlone(link, 12, 4);
    }

    /** Of 16 frames at 25 dB, with the shortest window. */
    private static long lpErrors(Estimation estimation, Canceller canceller) {
        var link = new WcdmaLink(
                Scenario.VEHICULAR_A,
                new Downlink(2, 0.5, 0.5, 8, 0.1),
                new RakeSettings(estimation, canceller, 8, 0.5, 1));
        return Tally.of(link, 25, 1, Set.of(Priority.LP), 16).get(Priority.LP).blockErrors();
    }
}
