package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.estimate.ChannelModel;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.ofdm.Mode;
import org.jspecify.annotations.Nullable;

/** A slot of the ring behind the front end. A <i>run</i> is a stretch of symbols that were counted without a break. */
public final class OfdmSymbol {
    public static final int MOST_NOTCHES = Notches.MOST;

    /** What a slot holds. */
    public enum Kind {
        /** A symbol. */
        SYMBOL,
        /** No symbol; any run has ended. It still says how far the stream is settled. */
        END_OF_RUN,
        /** No symbol; nothing follows. */
        END_OF_STREAM
    }

    /** Whether {@link #model} has been filled in. */
    public enum ModelUpdate {
        NONE,
        /** The statistics have been averaged further. */
        AVERAGED,
        /** They have been measured afresh, and earlier ones no longer apply. */
        RESTARTED
    }

    public final Cells cells = new Cells(FftSize.K8.carriers());
    public final ChannelModel model = new ChannelModel(DelayProfile.delays(FftSize.K8));

    public Kind kind = Kind.SYMBOL;
    public ModelUpdate update = ModelUpdate.NONE;
    public @Nullable Mode mode;

    /** Counts up by one within a run. Modulo 4 it is the phase of the scattered pilots. */
    public long number;

    /** False when no signal shows in the symbol, whose cells are then zeros. */
    public boolean hasSignal;

    /** Whether the tracker holds the signal, which takes more than one symbol that noise could have made. */
    public boolean isTracked;

    /** Whether an impulse or a burst has hit it, so that its noise is its own. */
    public boolean isDisturbed;

    /** Whether that noise is several times the usual. */
    public boolean isBurst;

    /** The channel's mean power and the noise on a cell, from this symbol alone. */
    public float channelPower;

    public float noise;

    /** Where the FFT window began, in native samples from the start of the useful part of a path of delay 0. */
    public int windowStart;

    /** The first and last carrier of each notch, in turn. They may lie outside the band. */
    public final int[] notchEdges = new int[2 * MOST_NOTCHES];

    public int notches;

    /** When the symbol's useful part begins in the stream; or, at its end, how long the stream was. */
    public double seconds;

    /** The front end will measure nothing before this time any more, and no later symbol is older. */
    public double settledSeconds;
}
