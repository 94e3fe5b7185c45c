package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.estimate.ChannelModel;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.ofdm.Mode;
import org.jspecify.annotations.Nullable;

/** A slot of the ring behind the front end. A <i>run</i> is a stretch of symbols that were counted without a break. */
public final class OfdmSymbol {
    /** What a slot holds. */
    public enum Kind {
        /** A symbol. */
        SYMBOL,
        /** No symbol; any run has ended. */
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

    /** The time of the symbol in the stream. */
    public double seconds;
}
