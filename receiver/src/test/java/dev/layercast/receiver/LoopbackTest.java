package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LoopbackTest {
    private static final double SECONDS = 0.02;

    /**
     * Signals that between them have every pair of FFT size, constellation and code rate that a standard allows,
     * a rate counting on either layer. The bandwidth only scales time, and is drawn freely.
     */
    static Stream<Signal> pairwise() {
        var random = new Random(1);
        RandomGenerator<Signal> generator = Signals.any().generator(1);
        List<Signal> pool = Stream.generate(() -> generator.next(random).value())
                .limit(20_000)
                .toList();
        List<Set<String>> pairs =
                new ArrayList<>(pool.stream().map(LoopbackTest::pairs).toList());
        List<Signal> chosen = new ArrayList<>();
        while (true) {
            int best = 0;
            for (int i = 0; i < pool.size(); i++) {
                best = pairs.get(i).size() > pairs.get(best).size() ? i : best;
            }
            Set<String> covered = Set.copyOf(pairs.get(best));
            if (covered.isEmpty()) {
                return chosen.stream();
            }
            pairs.forEach(left -> left.removeAll(covered));
            chosen.add(quick(pool.get(best), chosen.size()));
        }
    }

    private static Set<String> pairs(Signal signal) {
        Set<String> pairs = new HashSet<>();
        for (Layer layer : signal.layers()) {
            List<Object> values =
                    List.of(signal.fft(), signal.modulation() + " " + signal.hierarchy(), signal.rate(layer));

            for (int i = 0; i < values.size(); i++) {
                for (int j = 0; j < i; j++) {
                    pairs.add(signal.standard() + " " + values.get(i) + " " + values.get(j));
                }
            }
        }
        return pairs;
    }

    private static Signal quick(Signal signal, int number) {
        InterleaverProfile[] brief = {
            InterleaverProfile.NONE, new InterleaverProfile(1, 48, 1, 0, 0), new InterleaverProfile(1, 24, 3, 0, 2)
        };
        return new Signal(
                signal.standard(),
                signal.bandwidth(),
                signal.fft(),
                signal.guard(),
                signal.modulation(),
                signal.hierarchy(),
                signal.hpRate(),
                signal.lpRate(),
                signal.standard() == Standard.DVB_T ? InterleaverProfile.NONE : brief[number % brief.length]);
    }

    /** Each FFT size and guard, in the first of those signals that has it. */
    static Collection<Signal> modes() {
        Map<Object, Signal> first = new LinkedHashMap<>();
        pairwise().forEach(signal -> first.putIfAbsent(List.of(signal.fft(), signal.guard()), signal));
        assertThat(first).hasSize(16);
        return first.values();
    }

    @ParameterizedTest
    @MethodSource("pairwise")
    void cleanRowsLoseNoPacket(Signal signal) throws IOException {
        Outcome outcome =
                Outcome.of(signal, new CellStream(signal, SECONDS, 35, CellStream.Channel.FLAT), Decoder.AUTO);

        for (Layer layer : signal.layers()) {
            assertThat(outcome.correct(layer)).isEqualTo(Capture.sent(signal, layer, SECONDS));
            assertThat(outcome.status().layer(layer).errored()).isZero();
        }
    }

    @ParameterizedTest
    @MethodSource("modes")
    void aCleanSignalLosesNoPacket(Signal signal) throws IOException {
        Outcome outcome = Outcome.of(Capture.transmitter(signal, SECONDS), ReceiverSettings.defaults())
                .isWhole(signal, SECONDS);
        for (Layer layer : signal.layers()) {
            assertThat(outcome.status().layer(layer).errored()).isZero();
        }
        assertThat(outcome.status().advice()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"DVB_SH, 8.2, C/N too low for LP by 0.", "DVB_T, 6.6, C/N too low for HP by 1."})
    void belowThresholdEveryWrongPacketIsFlagged(Standard standard, double cnDb, String advice) throws IOException {
        Signal signal = standard == Standard.DVB_SH
                ? Signal.DEFAULT
                : Signals.dvbT(FftSize.K2, Guard.G1_8, Modulation.QAM16, Hierarchy.NONE, CodeRate.R1_2, null);
        Layer weakest = signal.layers().get(signal.layers().size() - 1);
        Outcome outcome = Outcome.of(Capture.of(signal, 0.3).noisy(signal, cnDb));
        assertThat(outcome.status().layer(weakest).errored()).isGreaterThan(300);
        assertThat(outcome.advice()).startsWith(advice);
    }
}
