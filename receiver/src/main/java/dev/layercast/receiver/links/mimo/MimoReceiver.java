package dev.layercast.receiver.links.mimo;

import dev.layercast.dsp.mimo.Ica;
import dev.layercast.dsp.mimo.Matrix;
import dev.layercast.dsp.mimo.SphereDecoder;
import dev.layercast.receiver.links.mimo.MimoLink.Ambiguity;
import dev.layercast.receiver.links.mimo.MimoLink.Method;
import java.util.List;
import java.util.stream.IntStream;

/** One of the paper's receivers: where its channel estimates start, and its rounds of detection and re-estimation. */
final class MimoReceiver {
    private static final int NODES_PER_ANTENNA = 8;

    private final int antennas;
    private final Method method;
    private final Ambiguity ambiguity;
    private final int updates;
    private final double noisePower;
    private final SphereDecoder sphere;

    MimoReceiver(int antennas, Method method, Ambiguity ambiguity, int iterations, double noisePower) {
        this.antennas = antennas;
        this.method = method;
        this.ambiguity = ambiguity;
        this.noisePower = noisePower;
        updates = method.iterates() ? iterations : 0;
        sphere = new SphereDecoder(antennas, NODES_PER_ANTENNA * antennas);
    }

    /** Decodes the codeword that the draws carry, and returns the last estimate of each one's channel. */
    List<Matrix> receive(List<Draw> draws, Codeword codeword) {
        List<DrawDetector> detectors = IntStream.range(0, draws.size())
                .mapToObj(i -> start(draws.get(i), i * Draw.bits(antennas)))
                .toList();
        for (int update = 0; update < updates; update++) {
            byte[] priors = method == Method.SD_EM ? new byte[codeword.soft().length] : decode(detectors, codeword);
            detectors.forEach(detector -> detector.reestimate(sphere, priors));
        }
        decode(detectors, codeword);
        return detectors.stream().map(DrawDetector::estimate).toList();
    }

    /** The only place where a receiver can be shown the true channel. */
    private DrawDetector start(Draw draw, int offset) {
        if (method.isBlind()) {
            Matrix guide = ambiguity == Ambiguity.MARKERS ? draw.markerEstimate() : draw.channel();
            return new DrawDetector(draw.received(), Ica.channel(draw.received()), guide, noisePower, offset);
        }
        Matrix start = method == Method.PILOT_EM ? draw.markerEstimate() : draw.channel();
        return new DrawDetector(draw.received(), start, null, noisePower, offset);
    }

    private byte[] decode(List<DrawDetector> detectors, Codeword codeword) {
        for (DrawDetector detector : detectors) {
            if (method == Method.ZF || method == Method.ICA) {
                detector.forceZeros(codeword.soft());
            } else {
                detector.detect(sphere, codeword.soft());
            }
        }
        return codeword.decode();
    }
}
