package dev.layercast.tools.tx;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.io.ts.Packets;
import dev.layercast.receiver.links.Priority;
import dev.layercast.tools.cli.Width;
import java.util.List;
import java.util.Map;

/** What a command is to send: a DVB signal or one of the papers' waveforms. It prints as a description. */
public sealed interface Emission permits DvbEmission, LinkEmission {
    List<Priority> layers();

    /** Of a layer's transport stream. */
    double bitRate(Priority layer);

    Width width();

    /** The antennas that send. */
    int antennas();

    /** The magnitude of the samples at each. */
    double rms();

    /** The longest echo that it is made for. */
    double guardSeconds();

    /** What its weakest layer needs in a Gaussian channel. */
    double neededCnDb();

    /** About how much longer than its packets it lasts. */
    double paddingSeconds();

    /** How long a receiver on the air takes to start. */
    double radioLeadSeconds();

    /** The cure for a stream that is too fast for a layer, in words. */
    String adviceForFaster(Priority layer, double bitRate, boolean lpInUse);

    /** The samples at the native rate, with the antennas interleaved. A layer without packets carries null packets. */
    SampleSource transmitter(Map<Priority, ? extends PacketSource> packets);

    default double packetsPerSecond(Priority layer) {
        return bitRate(layer) / Packets.BITS;
    }
}
