package dev.layercast.tools.tx;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Transmitter;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.ofdm.SymbolModulator;
import dev.layercast.receiver.standards.Threshold;
import dev.layercast.receiver.transmit.LayerFeed;
import dev.layercast.tools.cli.Width;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** A signal of DVB-SH or DVB-T. */
public record DvbEmission(Signal signal, OptionalInt cellId) implements Emission {
    @Override
    public List<Priority> layers() {
        return Priority.of(signal.layers().size());
    }

    @Override
    public double bitRate(Priority layer) {
        return Transmitter.bitRate(signal, layer.ofDvb());
    }

    @Override
    public Width width() {
        return Width.of(signal.bandwidth());
    }

    @Override
    public int antennas() {
        return 1;
    }

    @Override
    public double rms() {
        return SymbolModulator.RMS;
    }

    @Override
    public double guardSeconds() {
        return Mode.of(signal).guardSamples() / signal.bandwidth().sampleRateHz();
    }

    @Override
    public double neededCnDb() {
        return signal.layers().stream()
                .mapToDouble(layer -> Threshold.cnDb(signal, layer))
                .max()
                .orElseThrow();
    }

    @Override
    public double paddingSeconds() {
        return LayerFeed.paddingSeconds(signal);
    }

    @Override
    public double radioLeadSeconds() {
        return Lead.secondsForRadio(signal);
    }

    @Override
    public String adviceForFaster(Priority layer, double bitRate, boolean lpInUse) {
        return FasterSignal.advice(signal, layer.ofDvb(), bitRate, lpInUse);
    }

    @Override
    public SampleSource transmitter(Map<Priority, ? extends PacketSource> packets) {
        PacketSource given = packets.get(Priority.HP);
        PacketSource hp = given == null ? packet -> false : given;
        PacketSource lp = packets.get(Priority.LP);
        Transmitter transmitter = lp == null ? new Transmitter(signal, hp) : new Transmitter(signal, hp, lp);
        cellId.ifPresent(transmitter::setCellId);
        return transmitter;
    }

    @Override
    public String toString() {
        return signal.toString();
    }
}
