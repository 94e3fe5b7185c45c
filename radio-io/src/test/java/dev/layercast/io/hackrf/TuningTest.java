package dev.layercast.io.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.layercast.io.radio.Tuning;
import dev.layercast.io.radio.TuningRequest;
import java.util.List;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuningTest {
    private static Tuning plan(double frequencyHz, double occupiedHz, double rateHz, OptionalDouble offsetHz) {
        return HackRfTuning.plan(
                new TuningRequest(frequencyHz, List.of(occupiedHz), OptionalDouble.of(rateHz), offsetHz));
    }

    @ParameterizedTest
    @CsvSource({"7.61e6, 10e6, 0, 10e6", "4.76e6, 10e6, 0, 6e6", "1.52e6, 10e6, 9e5, 5e6", "7.61e6, 20e6, 3.95e6, 20e6"
    })
    void avoidsTheSpikeWhereTheRateAllows(double occupiedHz, double rateHz, double offsetHz, double filterHz) {
        assertThat(plan(2.19e9, occupiedHz, rateHz, OptionalDouble.empty()))
                .isEqualTo(new Tuning((long) (2.19e9 - offsetHz), rateHz, offsetHz, (int) filterHz));
    }

    @Property(seed = "1", tries = 200)
    void theFilterCoversWhateverFits(
            @ForAll @DoubleRange(min = 2e6, max = 20e6) double rateHz,
            @ForAll @DoubleRange(min = -0.99, max = 0.99) double share) {
        double offsetHz = share * (rateHz - 1.52e6) / 2;
        Tuning tuning = plan(1e9, 1.52e6, rateHz, OptionalDouble.of(offsetHz));
        assertThat(tuning.filterHz() / 2.0).isGreaterThanOrEqualTo(Math.abs(offsetHz) + 0.76e6);
        assertThat(HackRfTuning.numerator(tuning.sampleRateHz()) / (double) HackRfTuning.divider(tuning.sampleRateHz()))
                .isBetween(rateHz - 0.5, rateHz + 0.5);
    }

    @Test
    void sendsTheNativeRateAsAFraction() {
        Tuning tuning = plan(506e6, 7.61e6, 64e6 / 7, OptionalDouble.empty());
        assertThat(HackRfTuning.numerator(tuning.sampleRateHz())).isEqualTo(64_000_000);
        assertThat(HackRfTuning.divider(tuning.sampleRateHz())).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource({
        "506, 10e6, 0",
        "7e9, 10e6, 0",
        "NaN, 10e6, 0",
        "5e8, 21e6, 0",
        "5e8, 7e6, 0",
        "5e8, 10e6, -2e6",
        "5e8, 1e7, NaN"
    })
    void refusesWhatTheBoardCannotDo(double frequencyHz, double rateHz, double offsetHz) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plan(frequencyHz, 7.61e6, rateHz, OptionalDouble.of(offsetHz)));
    }
}
