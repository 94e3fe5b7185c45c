package dev.layercast.receiver.links.hierarchical;

import static dev.layercast.receiver.CodeRate.R1_3;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.turbo.Trellis;
import dev.layercast.dsp.turbo.TurboCode;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Runs;
import dev.layercast.receiver.links.Tally;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HierarchicalLinkTest {
    /** Es/N0 for a bit error rate of 1e-3 in a separate model of the link, which decodes with IT++'s log-MAP. */
    @ParameterizedTest
    @CsvSource({"ALPHA_1, BASIC, HP, 3.0", "ALPHA_1, SEQUENTIAL, LP, 7.65", "ALPHA_4, BASIC, LP, 14.85"})
    void crossesTheTargetNearTheReference(Hierarchy alpha, Decoder decoder, Priority layer, double referenceDb) {
        var link = new HierarchicalLink(alpha, decoder, R1_3, R1_3, 8);
        assertThat(Runs.of(link, layer, referenceDb - 0.4, 6).ber()).isGreaterThan(1e-3);
        assertThat(Runs.of(link, layer, referenceDb + 0.4, 12).ber()).isLessThan(1e-3);
    }

    @ParameterizedTest
    @EnumSource(names = {"SEQUENTIAL", "SEQUENTIAL_SOFT", "TURBO_BICM"})
    void helpFromHpHalvesTheErrorsOfLp(Decoder decoder) {
        Counts alone =
                Runs.of(new HierarchicalLink(Hierarchy.ALPHA_1, Decoder.BASIC, R1_3, R1_3, 8), Priority.LP, 7.2, 2);
        Counts helped = Runs.of(new HierarchicalLink(Hierarchy.ALPHA_1, decoder, R1_3, R1_3, 8), Priority.LP, 7.2, 2);
        assertThat(helped.bitErrors()).isPositive().isLessThan(alone.bitErrors() / 2);
    }

    @ParameterizedTest
    @EnumSource(names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
    void layersOfUnequalRatesCountTheSameAlone(Decoder decoder) {
        Runs.assertLayersCountTheSameAlone(
                new HierarchicalLink(Hierarchy.ALPHA_1, decoder, CodeRate.R1_5, CodeRate.R2_5, 2), -1, 5);
    }

    @ParameterizedTest
    @EnumSource(names = ".*\\d", mode = EnumSource.Mode.MATCH_ALL)
    void everyRateHasItsLengthAndDecodes(CodeRate rate) {
        var code = new TurboCode(new Trellis(037, 021), IntStream.range(0, 1024).toArray());
        assertThat(RateMatching.motherIndices(code, rate).length - 16.0)
                .isCloseTo(1024.0 * rate.denominator() / rate.numerator(), within(1.0));
        var link = new HierarchicalLink(Hierarchy.NONE, Decoder.BASIC, rate, null, 8);
        assertThat(Tally.of(link, 35, 1, Set.of(Priority.HP), 3)
                        .get(Priority.HP)
                        .bitErrors())
                .isZero();
    }
}
