package dev.layercast.receiver.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Shedding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RescuePolicyTest {
    private static final RescuePolicy POLICY = new RescuePolicy(0.94f);

    @ParameterizedTest
    @CsvSource({
        "0.939, 1, false",
        "0.941, 1, true",
        "0.959, 0.5, false",
        "0.961, 0.5, true",
        "0.981, 0.001, true",
        "5, 0, false",
        "5, -1, false",
        "NaN, 1, false"
    })
    void theFloorRisesAsTheBudgetEmpties(float ratio, double budgetLeft, boolean admitted) {
        assertThat(POLICY.admits(ratio, budgetLeft)).isEqualTo(admitted);
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, AUTO, NOTHING, true",
        "BASIC, AUTO, NOTHING, false",
        "BASIC, VBEM, NOTHING, true",
        "SEQUENTIAL, LS, NOTHING, true",
        "AUTO, VBEM, RESCUE, false",
        "AUTO, AUTO, LP, false"
    })
    void settingsAndLoadSwitchItOff(Decoder decoder, Estimator estimator, Shedding shedding, boolean enabled) {
        assertThat(RescuePolicy.isEnabled(decoder, estimator, shedding)).isEqualTo(enabled);
    }

    @Test
    void refiningStopsHalfwayAndSignalTimeRefillsTheBudget() {
        var budget = new Budget(Effort.LIVE);
        budget.earn(100);
        budget.spend(124_000);
        assertThat(RescuePolicy.mayRefine(budget.left())).isTrue();
        budget.spend(126_000);
        assertThat(RescuePolicy.mayRefine(budget.left())).isFalse();
        assertThat(budget.left()).isZero();
        budget.earn(0.25);
        assertThat(budget.left()).isCloseTo(0.6, within(1e-9));
    }
}
