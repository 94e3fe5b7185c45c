package dev.layercast.tools.bench;

import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.Digitised;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.Transmitter;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Retuned;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.ofdm.SymbolModulator;
import dev.layercast.receiver.standards.Threshold;
import java.util.List;

/** A signal in white noise, as a radio with 8 bits gives it. */
record Workload(String name, Signal signal, double rateHz, double cnDb) {
    /** No receiver finds a signal this far down, so it keeps searching. */
    private static final double BURIED_DB = -60;

    private static final double RADIO_RATE_HZ = 10e6;

    private static final Signal FAST_SH = new Signal(
            Standard.DVB_SH,
            Bandwidth.MHZ_8,
            FftSize.K2,
            Guard.G1_32,
            Modulation.QAM16,
            Hierarchy.NONE,
            CodeRate.R2_3,
            null,
            InterleaverProfile.SHORT);

    private static final Signal FAST_T = new Signal(
            Standard.DVB_T,
            Bandwidth.MHZ_8,
            FftSize.K8,
            Guard.G1_32,
            Modulation.QAM64,
            Hierarchy.NONE,
            CodeRate.R2_3,
            null,
            InterleaverProfile.NONE);

    static List<Workload> typical() {
        double nativeHz = Bandwidth.MHZ_8.sampleRateHz();
        double thresholdDb = Threshold.cnDb(FAST_SH, Layer.HP);
        return List.of(
                new Workload("default signal at 10 Msps", Signal.DEFAULT, RADIO_RATE_HZ, 14),
                new Workload("DVB-SH 17 Mbit/s, margin 3 dB", FAST_SH, nativeHz, thresholdDb + 3),
                new Workload("DVB-SH 17 Mbit/s, margin 0.8 dB", FAST_SH, nativeHz, thresholdDb + 0.8),
                new Workload("DVB-T 8K 64-QAM, 24 Mbit/s", FAST_T, nativeHz, 23),
                new Workload("searching in noise at 10 Msps", Signal.DEFAULT, RADIO_RATE_HZ, BURIED_DB));
    }

    boolean isReceivable() {
        return cnDb > BURIED_DB;
    }

    /** Samples without end. */
    SampleSource samples() {
        SampleSource sent = signal.layers().size() > 1
                ? new Transmitter(signal, new TestPackets(0), new TestPackets(1))
                : new Transmitter(signal, new TestPackets(0));
        double power = SymbolModulator.RMS * SymbolModulator.RMS;
        double occupiedHz = signal.bandwidth().occupiedHz();
        var noisy = new SimulatedChannel(
                new Retuned(sent, rateHz, occupiedHz, 0),
                new ChannelSettings(cnDb, ChannelProfile.AWGN, 0, 0, 0, 1),
                power,
                occupiedHz,
                0);
        return Digitised.of(noisy, power * (1 + Math.pow(10, -cnDb / 10) * rateHz / occupiedHz), SampleFormat.CS8);
    }
}
