package dev.layercast.receiver.waveform;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.Interleaved;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.channel.ChannelInput;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Impairments;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.Modem;
import dev.layercast.receiver.frame.PacketPacker;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.transmit.NullPackets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Receives a little of a waveform, because its loops are far too slow for a live source until they have been compiled. */
public final class LinkWarmUp {
    private static final double SECONDS = 0.6;

    /** So near the weakest layer's threshold that the decoders' feedback runs too. */
    private static final double MARGIN_DB = 1;

    private LinkWarmUp() {}

    /** The samples come at the source's rate, because each ratio of rates has loops of its own. */
    public static void run(LinkKind kind, double rateHz) {
        Modem modem = kind.modems().get(0);
        FrameFormat format = modem.format();
        long[] left = {Math.round(SECONDS / format.seconds() * PacketPacker.packetsPerBlock(modem.blockBytes()))};
        var nulls = new NullPackets(Priority.HP);
        var transmitter = new LinkTransmitter(modem, Map.of(Priority.HP, (PacketSource)
                packet -> left[0]-- > 0 && nulls.read(packet)));
        double usableHz = Math.max(Math.min(rateHz, 4 * format.nativeRateHz()), 1.1 * format.occupiedHz());
        var channel = new ChannelSettings(
                Collections.max(modem.neededCnDb()) + MARGIN_DB,
                ChannelProfile.AWGN,
                0,
                1000,
                0,
                1,
                Impairments.NONE.withResampleHz(usableHz));
        var known = new ChannelInput(LinkTransmitter.RMS * LinkTransmitter.RMS, format.occupiedHz(), 0, 0, 0);
        List<SampleSource> antennas = List.copyOf(
                SimulatedChannel.forAntennas(Interleaved.split(transmitter, modem.antennas()), channel, known));
        try {
            LinkWaveform.pipeline(kind, antennas, ReceiverSettings.defaults(), Map.of())
                    .run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
