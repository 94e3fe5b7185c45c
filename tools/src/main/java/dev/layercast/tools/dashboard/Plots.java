package dev.layercast.tools.dashboard;

import dev.layercast.receiver.measure.SymbolView;
import dev.layercast.receiver.status.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The spectra and the symbols of the whole run, by their time in the recording. Any thread may ask. */
final class Plots {
    static final long STEP_MS = 50;

    private static final float[] NO_SPECTRUM = {};
    private static final int WATERFALL_ROWS = 130;
    private static final int WATERFALL_COLUMNS = 512;

    /** The page's pace, at which it adds rows to the waterfall of a running reception. */
    private static final double WATERFALL_ROW_SECONDS = 0.25;

    private final Scope scope;
    private final Thinned<float[]> spectra = new Thinned<>();
    private final Thinned<SymbolView> symbols = new Thinned<>();
    private float[] latestSpectrum = NO_SPECTRUM;

    Plots(Scope scope) {
        this.scope = scope;
    }

    /**
     * To be called every {@link #STEP_MS}, whether or not a page is open. A symbol knows its time. A spectrum takes the
     * receiver's as it is collected, which may be out by that step, or by the symbols that wait between the stages.
     */
    @SuppressWarnings("ReferenceEquality") // a new spectrum is a new array
    synchronized void collect() {
        Scope.Snapshot drawn = scope.snapshot();
        if (drawn.spectrumDb() != latestSpectrum && drawn.spectrumDb().length > 0) {
            latestSpectrum = drawn.spectrumDb();
            spectra.add(scope.recordingSeconds(drawn.streamSeconds()), latestSpectrum);
        }
        if (drawn.symbol().cells().length > 0) {
            symbols.add(secondsOf(drawn.symbol()), drawn.symbol());
        }
    }

    double secondsOf(SymbolView symbol) {
        return scope.recordingSeconds(symbol.streamSeconds());
    }

    /** The latest by this time, or else the first. */
    float[] spectrumDb(double seconds) {
        return spectra.latestBy(seconds).or(() -> spectra.nearest(seconds)).orElse(NO_SPECTRUM);
    }

    /** The one nearest to the middle of a stretch. One from after its end is taken only if there is no other. */
    SymbolView symbol(double fromSeconds, double toSeconds) {
        SymbolView nearest = symbols.nearest((fromSeconds + toSeconds) / 2).orElse(SymbolView.EMPTY);
        return secondsOf(nearest) <= toSeconds
                ? nearest
                : symbols.latestBy(toSeconds).orElse(nearest);
    }

    /** Rows of whole decibels, from this time back. Those of a short run are spread to fill the waterfall. */
    List<int[]> waterfall(double seconds, double runFromSeconds, double runToSeconds) {
        double step = Math.min(
                Math.max(WATERFALL_ROW_SECONDS, spectra.spacingSeconds()),
                (runToSeconds - runFromSeconds) / WATERFALL_ROWS);
        var rows = new ArrayList<int[]>();
        for (int row = 0; row < WATERFALL_ROWS && seconds - row * step >= runFromSeconds; row++) {
            rows.add(narrowed(spectrumDb(seconds - row * step)));
        }
        return rows;
    }

    /** Each column is the strongest of its bins, so that a narrow carrier stays in sight. */
    private static int[] narrowed(float[] spectrumDb) {
        int[] columns = new int[Math.min(WATERFALL_COLUMNS, spectrumDb.length)];
        Arrays.fill(columns, Integer.MIN_VALUE);
        for (int bin = 0; bin < spectrumDb.length; bin++) {
            int column = bin * columns.length / spectrumDb.length;
            columns[column] = Math.max(columns[column], Math.round(spectrumDb[bin]));
        }
        return columns;
    }
}
