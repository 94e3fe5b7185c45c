package dev.layercast.receiver.dvb;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.filter.Interpolator;
import dev.layercast.dsp.filter.Mixer;
import dev.layercast.dsp.modulation.Demapper;
import dev.layercast.dsp.samples.SamplePasses;
import dev.layercast.dsp.turbo.MaxLogDecoder;
import dev.layercast.dsp.turbo.Trellis;
import dev.layercast.dsp.turbo.TurboCode;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import java.util.stream.IntStream;

/**
 * Has the default signal's vector kernels compiled, in the order in which a reception comes to need them. A reception
 * would wait for each in turn, while a second core stood idle.
 */
public final class Precompiler {
    /** With the launcher's options, a kernel is compiled within so many calls, however little work each has. */
    private static final int CALLS = 8;

    /** Little, as the calls before that are slow. Each call takes up to two more, so that the loops' tails run too. */
    private static final int FLOATS = 32;

    /** The least that has every kind of pass. */
    private static final int FFT_POINTS = 64;

    /** With its tail it fills the shortest windows. */
    private static final int TURBO_BITS = 500;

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
            samplePasses();
            fft();
            resampler();
            demapper();
            turboDecoder();
        }
    }

    private static void samplePasses() {
        float[] samples = new float[2 * FLOATS];
        var passes = new SamplePasses(Kernel.VECTOR);
        var mixer = new Mixer(Kernel.VECTOR);
        for (int i = 0; i < CALLS; i++) {
            passes.addColumns(samples, 0, FLOATS + i % 3, new float[Cells.LANES]);
            passes.removeOffsetAndImage(samples, 0, FLOATS / 2 + i % 3, 0, 0, 0, 0, samples);
            passes.scale(samples, 0, FLOATS + i % 3, 1, samples, 0);
            passes.weigh(samples, 0, FLOATS + i % 3, samples, samples, 0);
            mixer.rotate(samples, FLOATS / 2 + i % 3, 0, 0);
        }
    }

    private static void fft() {
        Fft fft = Fft.perSymbol(FFT_POINTS, Kernel.VECTOR);
        for (int i = 0; i < CALLS; i++) {
            fft.spectrumOf(new float[2 * FFT_POINTS]);
        }
    }

    private static void resampler() {
        var resampler = new Interpolator(5, 4, 1, Kernel.VECTOR);
        float[] samples = new float[8 * FLOATS];
        for (int i = 0; i < CALLS; i++) {
            resampler.evaluate(samples, resampler.reach(), 1.25, new float[4 * FLOATS], 0, FLOATS + i % 3);
        }
    }

    private static void demapper() {
        var demapper = new Demapper(BitPlacement.constellationOf(Signal.DEFAULT), FLOATS, Kernel.VECTOR);
        var cells = new Cells(FLOATS);
        byte[] soft = new byte[demapper.softBytes()];
        var passes = new SamplePasses(Kernel.VECTOR);
        for (int i = 0; i < CALLS; i++) {
            demapper.demap(cells, cells, cells.re, 1, soft);
            passes.pack(cells, new int[FLOATS - i % 3]);
        }
    }

    private static void turboDecoder() {
        var code = new TurboCode(
                new Trellis(013, 015), IntStream.range(0, TURBO_BITS).toArray());
        int[] sent = IntStream.range(0, code.motherBits()).toArray();
        var decoder = new MaxLogDecoder(code, sent, Kernel.VECTOR);
        for (int i = 0; i < CALLS / 2; i++) {
            decoder.load(new byte[sent.length]);
            decoder.decode(1, new byte[TURBO_BITS]);
        }
    }
}
