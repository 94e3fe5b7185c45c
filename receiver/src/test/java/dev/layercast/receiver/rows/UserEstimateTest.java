package dev.layercast.receiver.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.ChannelEstimator;
import dev.layercast.receiver.Signal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserEstimateTest {
    /** The true channel is 1, the noise 0.1, and our estimate 1 + 0.1j. The user's is ours, the truth, and a worse one. */
    @ParameterizedTest
    @CsvSource({"1, 0.1, 0.11", "1, 0, 0.10", "1.2, 0, 0.14"})
    void thePrecisionAllowsForTheErrorOfTheUsersEstimate(float re, float im, double variance) throws IOException {
        var row = new Row(Signal.DEFAULT.fft().carriers());
        Arrays.fill(row.channel.re, 1);
        Arrays.fill(row.channel.im, 0.1f);
        row.errorToSignal = 0.01 / 1.01;
        row.precision = 1 / 0.11f;
        ChannelEstimator flat = (rows, index, channel) -> {
            for (int i = 0; i < channel.length; i++) {
                channel[i] = i % 2 == 0 ? re : im;
            }
        };
        var precisions = new ArrayList<Float>();
        var estimate = new UserEstimate(flat, new RowSink() {
            @Override
            public void begin(Signal signal, long firstRow) {}

            @Override
            public void add(Row given) {
                precisions.add(given.precision);
            }

            @Override
            public void end() {}

            @Override
            public void progress(double seconds) {}

            @Override
            public void close(double seconds) {}
        });
        estimate.begin(Signal.DEFAULT, 0);
        estimate.add(row);

        assertThat(1.0 / precisions.get(0)).isCloseTo(variance, within(1e-4));
    }
}
