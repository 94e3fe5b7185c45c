package dev.layercast.receiver.links.vbem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.LinkEstimator;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VbemLinkTest {
    /** Es/N0 for a bit error rate of 5e-4 in a separate model of the link. */
    @ParameterizedTest
    @CsvSource({"ALPHA_1, LS, HP, 14.1", "ALPHA_2, VBEM, LP, 18.0", "ALPHA_4, PERFECT, HP, 8.3"})
    void crossesTheTargetNearTheReference(
            Hierarchy alpha, LinkEstimator estimator, Priority layer, double referenceDb) {
        var link = new VbemLink(alpha, estimator, 3);
        assertThat(Runs.of(link, layer, referenceDb - 0.8, 5).ber()).isGreaterThan(5e-4);
        assertThat(Runs.of(link, layer, referenceDb + 0.8, 5).ber()).isLessThan(5e-4);
    }

    /** One pilot leaves an error of N0. With every cell known there are 41, whose energies vary a little. */
    @ParameterizedTest
    @CsvSource({"LS, 1", "VBEM, 41", "IMPROVED_VBEM, 41"})
    void theChannelErrorMeetsItsBoundAtHighSnr(LinkEstimator estimator, int pilots) {
        Counts counts = Runs.of(new VbemLink(Hierarchy.ALPHA_1, estimator, 3), Priority.HP, 30, 1);
        assertThat(counts.figure(0)).isCloseTo(1e-3 / pilots, withinPercentage(10));
    }

    @Test
    void layersCountTheSameAlone() {
        Runs.assertLayersCountTheSameAlone(new VbemLink(Hierarchy.ALPHA_2, LinkEstimator.VBEM, 2), 8, 2);
    }
}
