package dev.layercast.io.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.GainRequest;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.Shortfalls;
import dev.layercast.io.radio.TuningRequest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

/** Devices that no emulator stands for, modelled behind the calls into the library. */
class SoapyTest {
    private static final List<Range> RTL_SDR = List.of(new Range(225_001, 300_000), new Range(900_001, 3.2e6));
    private static final int BLOCK = 1000;

    @Test
    void theUsualRateIsTheDevicesOwn() throws IOException {
        assertThat(usualRate(RTL_SDR, 1.52e6)).isEqualTo(2.4e6);
        assertThat(usualRate(RTL_SDR, 1.52e6, 7.61e6)).isEqualTo(2.4e6);
        assertThat(usualRate(List.of(new Range(3e6, 3e6), new Range(6e6, 6e6)), 1.52e6))
                .isEqualTo(3e6);
        assertThat(usualRate(List.of(new Range(3e6, 3e6), new Range(6e6, 6e6)), 4.76e6, 7.61e6))
                .isEqualTo(6e6);
        assertThat(usualRate(List.of(new Range(1e5, 61.44e6)), 7.61e6)).isEqualTo(10e6);
    }

    @Test
    void whatTheDeviceLacksIsRefusedWithWhatItHasAndTheDeviceIsClosed() {
        var device = new Modelled(RTL_SDR);
        var tooFast = new TuningRequest(435e6, List.of(1.52e6), OptionalDouble.of(10e6), OptionalDouble.empty());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SoapyReceiver.open(device, 1, tooFast, GainRequest.AUTOMATIC, AntennaPort.PASSIVE))
                .withMessageContaining("225.001 ksps to 300 ksps, 900.001 ksps to 3.2 Msps");
        assertThat(device.closed).isTrue();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SoapySink(
                        new Modelled(RTL_SDR), 1, request(1.52e6), OptionalDouble.of(50), AntennaPort.PASSIVE))
                .withMessageContaining("-10 dB to 49.6 dB");
    }

    @Test
    void eachChannelIsASourceWithTheSameGaps() throws IOException {
        var device = new Modelled(RTL_SDR);
        List<RadioSource> antennas =
                SoapyReceiver.open(device, 2, request(1.52e6), GainRequest.AUTOMATIC, AntennaPort.PASSIVE);
        float[] iq = new float[2 * BLOCK];
        for (int channel = 0; channel < 2; channel++) {
            long position = 0;
            for (int block = 0; block < 5; block++) {
                assertThat(antennas.get(channel).read(iq)).isEqualTo(BLOCK);
                position += antennas.get(channel).samplesLostBeforeRead();
                assertThat(iq[0] * 2048).isEqualTo(position % 2048);
                assertThat(iq[1] * 2048).isEqualTo(channel);
                position += BLOCK;
            }
            assertThat(position).isEqualTo(5 * BLOCK + 777);
        }
        assertThat(antennas.get(1).overruns()).contains(new Shortfalls(1, 777));
        antennas.get(0).close();
        assertThat(antennas.get(1).read(iq)).isEqualTo(-1);
    }

    @Test
    void aTwelveBitTransmitterStartsAtItsLowestGainAndNeverWraps() throws IOException {
        var device = new Modelled(RTL_SDR);
        try (var sink = new SoapySink(device, 1, request(1.52e6), OptionalDouble.empty(), AntennaPort.PASSIVE)) {
            assertThat(sink.gainDb()).isEqualTo(-10);
            sink.write(new float[] {0.5f, -0.25f, 1, -3}, 2);
        }
        assertThat(device.written.subList(0, 6)).containsExactly(1024, -512, 2047, -2047, 0, 0);
        assertThat(device.closed).isTrue();
    }

    @Test
    void interleavedSamplesAreDealtOutToTheChannels() throws IOException {
        var device = new Modelled(RTL_SDR);
        try (var sink = new SoapySink(device, 2, request(1.52e6), OptionalDouble.empty(), AntennaPort.PASSIVE)) {
            sink.write(new float[] {0.5f, -0.25f, 0.125f, 0, -0.5f, 0.25f, 0, -0.125f}, 4);
        }
        assertThat(device.written).containsExactly(1024, -512, 256, 0, -1024, 512, 0, -256);
    }

    @Test
    void withoutTimeStampsAGapIsAsLongAsTheReaderWasAwayLessWhatWasKept() {
        var meter = new GapMeter(1e6, BLOCK, 8 * BLOCK, 0);
        assertThat(meter.reading(BLOCK, false, true, OptionalLong.empty(), 1_000_000))
                .isZero();
        assertThat(meter.reading(BLOCK, true, false, OptionalLong.empty(), 21_400_000))
                .isEqualTo(12 * BLOCK);
    }

    private static double usualRate(List<Range> rates, Double... widthsHz) throws IOException {
        try (RadioSource source = SoapyReceiver.open(
                        new Modelled(rates), 1, request(widthsHz), GainRequest.AUTOMATIC, AntennaPort.PASSIVE)
                .get(0)) {
            return source.sampleRateHz();
        }
    }

    private static TuningRequest request(Double... widthsHz) {
        return new TuningRequest(435e6, List.of(widthsHz), OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** Twelve bits and time stamps. I counts the samples and Q names the channel. The third read overflows. */
    private static final class Modelled implements Device {
        final List<Integer> written = new ArrayList<>();
        boolean closed;
        private final List<Range> rates;
        private double rateHz;
        private int reads;
        private long position;

        Modelled(List<Range> rates) {
            this.rates = rates;
        }

        @Override
        public int read(List<ByteBuffer> buffers, int sampleCount) {
            if (++reads == 3) {
                position += 777;
                return OVERFLOW;
            }
            for (int channel = 0; channel < buffers.size(); channel++) {
                ByteBuffer bytes = buffers.get(channel).duplicate().clear().order(ByteOrder.LITTLE_ENDIAN);
                for (int i = 0; i < sampleCount; i++) {
                    bytes.putShort((short) ((position + i) % 2048)).putShort((short) channel);
                }
            }
            position += sampleCount;
            return sampleCount;
        }

        @Override
        public OptionalLong readTimeNanos() {
            return OptionalLong.of(Math.round((position - BLOCK) * 1e9 / rateHz));
        }

        /** It takes one sample at first, and then whole blocks, which it does not keep. */
        @Override
        public int write(List<ByteBuffer> buffers, int sampleCount, boolean isLast) {
            if (written.size() >= 6) {
                return sampleCount;
            }
            for (ByteBuffer buffer : buffers) {
                ByteBuffer bytes = buffer.slice().order(ByteOrder.LITTLE_ENDIAN);
                written.addAll(List.of((int) bytes.getShort(), (int) bytes.getShort()));
            }
            return 1;
        }

        @Override
        public String name() {
            return "model";
        }

        @Override
        public String driver() {
            return "model";
        }

        @Override
        public String hardware() {
            return "model";
        }

        @Override
        public Format nativeFormat() {
            return new Format("CS16", 2047);
        }

        @Override
        public List<Range> rates() {
            return rates;
        }

        @Override
        public List<Range> frequencies() {
            return List.of(new Range(24e6, 1766e6));
        }

        @Override
        public List<Range> filters() {
            return List.of();
        }

        @Override
        public Range gains() {
            return new Range(-10, 49.6);
        }

        @Override
        public double setRate(double hz) {
            rateHz = hz;
            return hz;
        }

        @Override
        public double setFilter(double hz) {
            return hz;
        }

        @Override
        public double setGain(double db) {
            return db;
        }

        @Override
        public void setGain(String stage, double db) {}

        @Override
        public void setFrequency(double hz) {}

        @Override
        public boolean hasSetting(String key) {
            return false;
        }

        @Override
        public void set(String key, boolean on) {}

        @Override
        public int openStream(String format, int buffers) {
            return BLOCK;
        }

        @Override
        public void start() {}

        @Override
        public void stop() {}

        @Override
        public int status() {
            return TIMEOUT;
        }

        @Override
        public void listenBriefly(double hz) {}

        @Override
        public void close() {
            closed = true;
        }
    }
}
