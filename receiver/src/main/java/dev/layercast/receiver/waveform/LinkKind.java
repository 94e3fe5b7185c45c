package dev.layercast.receiver.waveform;

import dev.layercast.io.ts.Packets;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.FrameHeader;
import dev.layercast.receiver.frame.Modem;
import dev.layercast.receiver.frame.PacketPacker;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.mimo.MimoModem;
import dev.layercast.receiver.links.noncoherent.NoncoherentModem;
import dev.layercast.receiver.links.wcdma.WcdmaModem;
import dev.layercast.receiver.measure.LinkSignal;
import dev.layercast.receiver.measure.Quantity;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The waveforms of the papers. */
public enum LinkKind {
    WCDMA,
    MIMO,
    NONCOHERENT;

    /** One for each setting that a header can name. The first is the default. */
    public List<Modem> modems() {
        return switch (this) {
            case WCDMA -> List.of(WcdmaModem.QAM16, WcdmaModem.QAM64);
            case MIMO -> List.of(MimoModem.FOUR, MimoModem.TWO);
            case NONCOHERENT -> List.of(new NoncoherentModem());
        };
    }

    /** The one that a header names. */
    public Optional<Modem> modem(FrameHeader header) {
        return modems().stream()
                .filter(modem -> modem.settings() == header.settings())
                .findFirst();
    }

    public FrameFormat format() {
        return modems().get(0).format();
    }

    /** What one of its modems sends. */
    public LinkSignal signal(Modem modem) {
        List<Priority> layers = Priority.of(modem.neededCnDb().size());
        double bitRate = Packets.BITS * PacketPacker.packetsPerBlock(modem.blockBytes()) / format().seconds();
        Map<Priority, Double> neededCnDb = new EnumMap<>(Priority.class);
        for (int i = 0; i < layers.size(); i++) {

            neededCnDb.put(layers.get(i), modem.neededCnDb().get(i));
        }
        return new LinkSignal(
                toString(), modem.modulation(), modem.antennas(), format().occupiedHz(), bitRate, neededCnDb);
    }

    /** @throws IllegalArgumentException unless its receiver takes so many antennas */
    public void requireAntennas(int count) {
        String rule =
                switch (this) {
                    case WCDMA -> count == 1 ? "" : "has one antenna, not " + count + "; give it one channel";
                    case MIMO ->
                        count == 2 || count == 4
                                ? ""
                                : "needs 2 or 4 antennas on one clock, not " + count
                                        + "; give a SigMF recording with so many channels, or a raw file or a SoapySDR device with --channels";
                    case NONCOHERENT ->
                        count >= 1 && count <= Quantity.MOST_ANTENNAS
                                ? ""
                                : "takes 1 to " + Quantity.MOST_ANTENNAS + " antennas, not " + count
                                        + "; leave some out";
                };
        if (!rule.isEmpty()) {
            throw new IllegalArgumentException(this + " " + rule);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
