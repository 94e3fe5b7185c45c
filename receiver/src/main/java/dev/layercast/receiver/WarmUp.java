package dev.layercast.receiver;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.ofdm.SymbolModulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** Receives a little of each standard, because a vector kernel is a hundred times slower until it has been compiled. */
final class WarmUp {
    private static final Signal DVB_T = new Signal(
            Standard.DVB_T,
            Bandwidth.MHZ_8,
            FftSize.K2,
            Guard.G1_8,
            Modulation.QAM64,
            Hierarchy.NONE,
            CodeRate.R2_3,
            null,
            InterleaverProfile.NONE);

    private WarmUp() {}

    static void run() {
        receive(Signal.DEFAULT, 9.2, 600); // so close to LP's threshold that rescue runs too
        receive(DVB_T, 18, 2000);
    }

    private static void receive(Signal signal, double cnDb, int packets) {
        int[] left = {packets};
        PacketSource zeros = packet -> left[0]-- > 0;
        var channel = new ChannelSettings(cnDb, ChannelProfile.AWGN, 0, 1000, 0, 1);
        double power = SymbolModulator.RMS * SymbolModulator.RMS;
        try (SampleSource samples = new SimulatedChannel(
                new Transmitter(signal, zeros),
                channel,
                power,
                signal.bandwidth().occupiedHz(),
                0)) {
            DvbWaveform.pipeline(samples, ReceiverSettings.defaults(), Map.of()).run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
