package dev.layercast.receiver.dvbsh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.layercast.receiver.InterleaverProfile;
import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeInterleaverTest {
    @ParameterizedTest
    @CsvSource({
        "1, 0, 1, 0, 0, 0, 0",
        "4, 48, 1, 0, 0, 188, 4512",
        "2, 24, 2, 1, 1, 318, 7632",
        "5, 48, 1, 0, 0, 235, 5640",
        "40, 0, 12, 4, 2, 12208, 292992",
        "10, 24, 9, 5, 12, 11120, 152520"
    })
    void delaysMatchTheCheckValues(
            int multiplier, int late, int slices, int distance, int increment, int span, int cells) {
        var profile = new InterleaverProfile(multiplier, late, slices, distance, increment);
        assertThat(TimeInterleaver.spanCycles(profile)).isEqualTo(span);
        assertThat(Arrays.stream(TimeInterleaver.receiverDelays(profile)).sum()).isEqualTo(cells);
    }

    @Test
    void theFirstEarlySliceLiesOneSliceDistanceBehindTheLateOne() {
        assertThat(TimeInterleaver.receiverDelays(new InterleaverProfile(2, 24, 2, 1, 1)))
                .containsSequence(46, 272);
    }

    @Property(tries = 25, seed = "1")
    void withTheReceiversDelaysEveryUnitTakesEquallyLong(@ForAll("profiles") InterleaverProfile profile) {
        int[] delays = TimeInterleaver.receiverDelays(profile);
        int span = TimeInterleaver.spanCycles(profile);
        var interleaver = new TimeInterleaver(profile);
        long[] words = new long[96];
        long[] expected = new long[96];
        for (int cycle = 0; cycle < span + 100; cycle++) {
            for (int w = 0; w < 96; w++) {
                words[w] = 96L * cycle + w + 1;
                expected[w] = Math.max(0, 96L * (cycle + delays[w / 2] - span) + w + 1);
            }
            interleaver.exchange(words, words);
            assertThat(words).isEqualTo(expected);
        }
    }

    @Provide
    Arbitrary<InterleaverProfile> profiles() {
        Arbitrary<Integer> small = Arbitraries.integers().between(0, 3);
        return Combinators.combine(small, Arbitraries.of(0, 12, 24, 48), small, small, small)
                .as((multiplier, late, slices, distance, increment) ->
                        new InterleaverProfile(multiplier + 1, late, slices + (late > 0 ? 2 : 1), distance, increment));
    }

    @Test
    void refusesAProfileThatWouldNotFitTheHeap() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new TimeInterleaver(new InterleaverProfile(1, 0, 48, 255, 0), 256 << 20))
                .withMessage("interleaver 1/0/48/255/0 needs a heap of 4776 MB and Java has 256 MB;"
                        + " choose a shorter one or raise -Xmx");
    }
}
