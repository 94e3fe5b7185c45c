package dev.layercast.receiver.dvb;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.filter.Interpolator;
import dev.layercast.dsp.filter.Mixer;
import dev.layercast.dsp.modulation.Demapper;
import dev.layercast.dsp.samples.SamplePasses;
import dev.layercast.dsp.turbo.MaxLogDecoder;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.dvbsh.EFrame;
import dev.layercast.receiver.dvbsh.ShCoding;
import dev.layercast.receiver.ofdm.BitPlacement;

/**
 * Has the default signal's vector kernels compiled, in the order in which a reception comes to need them. A reception
 * would wait for each in turn, while a second core stood idle.
 */
public final class Precompiler {
    /** With the launcher's options, a kernel is compiled within so many calls. */
    private static final int CALLS = 40;

    private static final Signal SIGNAL = Signal.DEFAULT;
    private static final double RADIO_RATE_HZ = 10e6;

    private Precompiler() {}

    /** Starts a thread for it, if there is a second core. */
    public static void start() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            var thread = new Thread(Precompiler::run, "layercast precompiler");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void run() {
        if (Kernel.best() == Kernel.VECTOR) {
            frontEnd();
            demapper();
            turboDecoder();
        }
    }

    private static void frontEnd() {
        int points = SIGNAL.fft().points();
        double nativeHz = SIGNAL.bandwidth().sampleRateHz();
        float[] samples = new float[4 * points];
        float[] symbol = new float[2 * points];
        var passes = new SamplePasses(Kernel.VECTOR);
        var mixer = new Mixer(Kernel.VECTOR);
        var resampler =
                new Interpolator(RADIO_RATE_HZ, nativeHz, SIGNAL.bandwidth().occupiedHz(), Kernel.VECTOR);
        Fft fft = Fft.perSymbol(points, Kernel.VECTOR);
        for (int i = 0; i < CALLS; i++) {
            passes.addColumns(symbol, 0, symbol.length, new float[Cells.LANES]);
            passes.removeOffsetAndImage(symbol, 0, points, 0, 0, 0, 0, symbol);
            passes.scale(symbol, 0, symbol.length, 1, symbol, 0);
            resampler.evaluate(samples, resampler.reach(), RADIO_RATE_HZ / nativeHz, symbol, 0, points);
        }
        for (int i = 0; i < CALLS; i++) {
            mixer.rotate(symbol, points, 0, 0);
            fft.spectrumOf(symbol);
        }
    }

    private static void demapper() {
        int carriers = SIGNAL.fft().carriers();
        var demapper = new Demapper(BitPlacement.constellationOf(SIGNAL), carriers, Kernel.VECTOR);
        var cells = new Cells(carriers);
        byte[] soft = new byte[demapper.softBytes()];
        var passes = new SamplePasses(Kernel.VECTOR);
        for (int i = 0; i < CALLS; i++) {
            demapper.demap(cells, cells, cells.re, 1, soft);
            passes.pack(cells, new int[carriers]);
        }
    }

    private static void turboDecoder() {
        int[] sent = ShCoding.of(SIGNAL.hpRate()).motherIndices();
        var decoder = new MaxLogDecoder(ShCoding.turboCode(), sent, Kernel.VECTOR);
        for (int i = 0; i < CALLS / 4; i++) {
            decoder.load(new byte[sent.length]);
            decoder.decode(1, new byte[EFrame.BYTES]);
        }
    }
}
