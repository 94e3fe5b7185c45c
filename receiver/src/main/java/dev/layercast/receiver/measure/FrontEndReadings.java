package dev.layercast.receiver.measure;

import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.ofdm.Mode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the front end knows of the samples and of the signal in them. */
public final class FrontEndReadings {
    /** Whether the latest samples held more than a constant, and whether any have. */
    public volatile boolean hasPower;

    public volatile boolean hadPower;

    /** The mode of the signal being tracked; null while there is none. */
    public volatile @Nullable Mode mode;

    /** The mode of the latest signal that was tracked. */
    public volatile @Nullable Mode lastMode;

    /** A mode whose guard interval has shown clearly, but not the pilots of DVB. */
    public volatile @Nullable Mode withoutPilots;

    /** A mode whose guard interval has shown clearly, where the settings name another guard. */
    public volatile @Nullable Mode withOtherGuard;

    /** The bandwidths that are searched, and whether the settings leave out a mode that the samples could hold. */
    public volatile List<Bandwidth> bandwidths = List.of();

    public volatile boolean isSearchNarrowed;

    public volatile double cfoHz = Double.NaN;
    public volatile double clockPpm = Double.NaN;

    /** Decibels over the sample rate, lowest frequency first, where white noise at full scale has 0. */
    public final OnDemand<float[]> spectrumDb = new OnDemand<>(new float[0]);
}
