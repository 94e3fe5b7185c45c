package dev.layercast.receiver.dvb;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.filter.Mixer;
import dev.layercast.dsp.modulation.Demapper;
import dev.layercast.dsp.samples.SamplePasses;
import dev.layercast.dsp.turbo.MaxLogDecoder;
import dev.layercast.dsp.turbo.Trellis;
import dev.layercast.dsp.turbo.TurboCode;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.dvbsh.EFrame;
import dev.layercast.receiver.ofdm.BitPlacement;
import java.util.stream.IntStream;

/**
 * Has the default signal's vector kernels compiled, in the order in which a reception comes to need them. A reception
 * would wait for each in turn, while a second core stood idle.
 */
public final class Precompiler {
    /** With the launcher's options, a kernel is compiled within so many calls. */
    private static final int CALLS = 32;

    private static final int FLOATS = 64;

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
        double nativeHz = SIGNAL.bandwidth().sampleRateHz();
        float[] samples = new float[4096];
        float[] out = new float[samples.length];
        var passes = new SamplePasses(Kernel.VECTOR);
        float[] sums = new float[Cells.LANES];
        for (int i = 0; i < CALLS; i++) {
            passes.addColumns(samples, 0, FLOATS + i % 3, sums);
            passes.removeOffsetAndImage(samples, 0, FLOATS / 2 + i % 3, 0, 0, 0, 0, out);
            passes.scale(samples, 0, FLOATS + i % 3, 1, out, 0);
            passes.weigh(samples, 0, FLOATS + i % 3, samples, out, 0);
        }
        Fft fft = Fft.perSymbol(64, Kernel.VECTOR);
        for (int i = 0; i < CALLS; i++) {
            fft.spectrumOf(samples);
        }
        var mixer = new Mixer(Kernel.VECTOR);
        for (int i = 0; i < CALLS; i++) {
            mixer.rotate(samples, FLOATS / 2 + i % 3, 0, 0);
        }
    }

    private static void demapper() {
        var demapper = new Demapper(BitPlacement.constellationOf(SIGNAL), FLOATS, Kernel.VECTOR);
        var cells = new Cells(FLOATS);
        byte[] soft = new byte[demapper.softBytes()];
        var passes = new SamplePasses(Kernel.VECTOR);
        for (int i = 0; i < CALLS; i++) {
            demapper.demap(cells, cells, cells.re, 1, soft);
            passes.pack(cells, new int[FLOATS - i % 3]);
        }
    }

    private static void turboDecoder() {
        var code = new TurboCode(new Trellis(013, 015), IntStream.range(0, 500).toArray());
        int[] sent = IntStream.range(0, code.motherBits()).toArray();
        var decoder = new MaxLogDecoder(code, sent, Kernel.VECTOR);
        for (int i = 0; i < CALLS; i++) {
            decoder.load(new byte[sent.length]);
            decoder.decode(i == CALLS - 1 ? 6 : 1, new byte[EFrame.BYTES]);
        }
    }
}
