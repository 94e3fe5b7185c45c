package dev.layercast.tools.rx;

import dev.layercast.io.iq.SampleSink;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.scan.Glimpse;
import dev.layercast.receiver.scan.Sighting;
import dev.layercast.receiver.scan.Span;
import dev.layercast.tools.endpoints.SampleInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Locale;
import java.util.function.Consumer;

/** Keeps a moment of the samples on their way to the receiver, to say afterwards where its signal and any others lie. */
final class Surroundings implements SampleSink {
    /** A radio's automatic gain has settled by then. */
    private static final double SETTLING_SECONDS = 1;

    private final SampleInput input;
    private final Glimpse glimpse;
    private double samplesToPass;

    Surroundings(SampleInput input) {
        this.input = input;
        double rateHz = input.source().sampleRateHz();
        glimpse = new Glimpse(rateHz);
        samplesToPass = input.source().isLive() ? SETTLING_SECONDS * rateHz : 0;
    }

    @Override
    public void write(float[] iq, int sampleCount) {
        if (samplesToPass > 0) {
            samplesToPass -= sampleCount;
        } else {
            glimpse.add(iq, 0, sampleCount);
        }
    }

    /** After the run. */
    void describe(ReceiverStatus status, Consumer<String> notes) throws IOException {
        var known = new ArrayList<Span>();
        if (status.signal().isPresent()) {
            double offsetHz = input.offsetHz() + (Double.isNaN(status.cfoHz()) ? 0 : status.cfoHz());
            known.add(Span.around(offsetHz, status.signal().get().bandwidth().occupiedHz()));
            if (input.centreHz() != null) {
                notes.accept("the signal is at " + place(offsetHz));
            }
            double widthHz = known.get(0).widthHz();
            double roomHz = (input.source().sampleRateHz() - widthHz) / 2 + Math.abs(offsetHz);
            if (roomHz < Math.min(widthHz, Bandwidth.MHZ_1_7.occupiedHz())) {
                return;
            }
        } else if (status.lock() != LockState.NO_OFDM) {
            return;
        }
        for (Sighting other : glimpse.sightings(known)) {
            notes.accept((known.isEmpty() ? "a" : "another") + " multiplex, "
                    + other.mode().bandwidth().title() + " wide, is at " + place(other.offsetHz()) + "; "
                    + (input.centreHz() == null ? "--offset" : "--frequency") + " chooses it, and scan lists them all");
        }
    }

    private String place(double offsetHz) {
        Double centreHz = input.centreHz();
        return centreHz == null
                ? String.format(Locale.ROOT, "%+.3f MHz from the centre", offsetHz / 1e6)
                : String.format(Locale.ROOT, "%.3f MHz", (centreHz + offsetHz) / 1e6);
    }
}
