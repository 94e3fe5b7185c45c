package dev.layercast.receiver.rows;

import dev.layercast.receiver.ChannelEstimator;
import dev.layercast.receiver.OfdmRow;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.UnsupportedSignalException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Puts a user's channel estimate in the place of ours. Rows are held back for as long as the estimator looks ahead. */
public final class UserEstimate extends ForwardingRows {
    /** The cells are scaled to a power near 1, and the demapper squares the channel. */
    public static final float MOST_MAGNITUDE = 1e12f;

    /** An estimate within this share of our error is our own, but for rounding. */
    private static final double SAME_ESTIMATE = 1e-3;

    private final ChannelEstimator estimator;
    private final int reach;

    /** Oldest first. */
    private final List<RowView> window = new ArrayList<>();

    private final List<OfdmRow> shown = Collections.unmodifiableList(window);
    private Signal signal = Signal.DEFAULT;
    private Row out = new Row(0);
    private float[] estimate = {};

    /** Which row of the window is the next to leave. */
    private int index;

    /** @throws IllegalArgumentException if the estimator's reach is out of range */
    public UserEstimate(ChannelEstimator estimator, RowSink next) {
        super(next);
        this.estimator = estimator;
        reach = estimator.reach();
        if (reach < 0 || reach > ChannelEstimator.MAX_REACH) {
            throw new IllegalArgumentException(
                    name() + " asks for a reach of " + reach + " rows; make it 0 to " + ChannelEstimator.MAX_REACH);
        }
    }

    @Override
    public void begin(Signal beginning, long firstRow) throws UnsupportedSignalException {
        next.begin(beginning, firstRow);
        signal = beginning;
        out = new Row(signal.fft().carriers());
        estimate = new float[2 * signal.fft().carriers()];
        window.clear();
        index = 0;
    }

    @Override
    public void add(Row row) {
        boolean full = window.size() > 2 * reach;
        RowView newest = full
                ? window.remove(0)
                : new RowView(signal, new Row(signal.fft().carriers()));
        index -= full ? 1 : 0;
        newest.row().copyFrom(row);
        window.add(newest);
        if (window.size() - index > reach) {
            giveNext();
        }
    }

    @Override
    public void end() {
        while (index < window.size()) {
            giveNext();
        }
        next.end();
    }

    @Override
    public void progress(double seconds) {
        next.progress(
                index < window.size() ? Math.min(seconds, window.get(index).seconds()) : seconds);
    }

    private void giveNext() {
        Arrays.fill(estimate, 0);
        estimator.estimate(shown, index, estimate);
        out.copyFrom(window.get(index++).row());
        if (out.hasSignal()) {
            replaceChannel();
        }
        out.isRefinable = false;
        next.add(out);
    }

    /**
     * The precision allows for the error of our estimate, and is made to allow for the user's. The squared distance
     * between the two is the sum of their errors if those are independent, and the difference if the user's improves on
     * ours. Either way the user's error is how far that distance is from our error. So ours keeps its precision, and the
     * true channel is left with the noise alone.
     */
    private void replaceChannel() {
        double distance = 0;
        double power = 0;
        for (int k = 0; k < estimate.length / 2; k++) {
            float re = estimate[2 * k];
            float im = estimate[2 * k + 1];
            if (!(Math.abs(re) < MOST_MAGNITUDE && Math.abs(im) < MOST_MAGNITUDE)) {
                throw new UncheckedIOException(new IOException(String.format(
                        Locale.ROOT,
                        "%s gave (%s, %s) for carrier %d at %.4f s; it must give a finite estimate of the cells' own scale for every carrier",
                        name(),
                        re,
                        im,
                        k,
                        out.seconds)));
            }
            distance += out.weights[k]
                    * ((re - out.channel.re[k]) * (re - out.channel.re[k])
                            + (im - out.channel.im[k]) * (im - out.channel.im[k]));
            power += out.channel.power(k);
            out.channel.re[k] = re;
            out.channel.im[k] = im;
        }
        double ourError = out.errorToSignal * power;
        if (distance > SAME_ESTIMATE * ourError) {
            double noise = 1 / out.precision;
            double excess = (Math.abs(distance - ourError) - ourError) / (estimate.length / 2);
            out.precision = (float) Math.max(Float.MIN_NORMAL, 1 / Math.max(noise / 2, noise + excess));
        }
    }

    private String name() {
        return "the channel estimator " + estimator.toString().replaceFirst("@\\p{XDigit}+$", "");
    }
}
