package dev.layercast.tools.tx;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.frame.Modem;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.waveform.LinkKind;
import dev.layercast.receiver.waveform.LinkTransmitter;
import dev.layercast.tools.cli.Width;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A signal of one of the papers' waveforms. */
public record LinkEmission(LinkKind kind, Modem modem) implements Emission {
    /** The guard interval of noncoherent, and as far as the fingers of wcdma reach. */
    private static final double GUARD_SECONDS = 32 / 3.84e6;

    /**
     * The waveform with the settings that the options ask for.
     *
     * @param hasMp whether a stream was given for the middle layer
     * @param antennas that are to send MIMO, if that was said
     */
    public static LinkEmission of(
            LinkKind kind, Optional<Modulation> modulation, boolean hasMp, @Nullable Integer antennas) {
        Modulation chosen = modulation.orElse(hasMp ? Modulation.QAM64 : Modulation.QAM16);
        if (chosen == Modulation.QPSK) {
            throw new IllegalArgumentException("wcdma has no qpsk; use 16qam for two streams, or 64qam for three");
        } else if (hasMp && chosen != Modulation.QAM64) {
            throw new IllegalArgumentException("--mp needs the three layers of 64qam; leave --modulation out");
        } else if (kind == LinkKind.MIMO && antennas != null && antennas != 2 && antennas != 4) {
            throw new IllegalArgumentException("mimo cannot have " + antennas
                    + (antennas == 1 ? " antenna" : " antennas") + "; give --antennas 2 or 4");
        }
        boolean isSecond = chosen == Modulation.QAM64 || (kind == LinkKind.MIMO && antennas != null && antennas == 2);
        return new LinkEmission(kind, kind.modems().get(isSecond ? 1 : 0));
    }

    @Override
    public List<Priority> layers() {
        return kind.signal(modem).layers();
    }

    @Override
    public double bitRate(Priority layer) {
        return kind.signal(modem).bitRate();
    }

    @Override
    public Width width() {
        return Width.of(kind);
    }

    @Override
    public int antennas() {
        return modem.antennas();
    }

    @Override
    public double rms() {
        return LinkTransmitter.RMS;
    }

    @Override
    public double guardSeconds() {
        return GUARD_SECONDS;
    }

    @Override
    public double neededCnDb() {
        return Collections.max(modem.neededCnDb());
    }

    @Override
    public double paddingSeconds() {
        return LinkTransmitter.paddingSeconds(modem.format());
    }

    @Override
    public double radioLeadSeconds() {
        return Lead.SETTLING_SECONDS;
    }

    @Override
    public String adviceForFaster(Priority layer, double bitRate, boolean lpInUse) {
        return FasterSignal.slowerStream(bitRate(layer));
    }

    @Override
    public SampleSource transmitter(Map<Priority, ? extends PacketSource> packets) {
        return new LinkTransmitter(modem, packets);
    }

    @Override
    public String toString() {
        return kind.signal(modem).toString();
    }
}
