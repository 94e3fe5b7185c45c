package dev.layercast.receiver.links.mimo;

import dev.layercast.dsp.mimo.SphereDecoder;
import dev.layercast.receiver.links.mimo.MimoLink.Method;
import java.util.List;
import java.util.function.BooleanSupplier;

/** One of the paper's receivers: its rounds of detection and re-estimation. */
final class MimoReceiver {
    private static final int NODES_PER_ANTENNA = 8;

    private final Method method;

    private final int updates;

    private final SphereDecoder sphere;

    MimoReceiver(int antennas, Method method, int iterations) {
        this.method = method;
        updates = method.iterates() ? iterations : 0;
        sphere = new SphereDecoder(antennas, NODES_PER_ANTENNA * antennas);
    }

    /**
     * Decodes the codeword that the detectors' draws carry, and returns how many updates that took. It stops after any decoding
     * at which {@code done} holds.
     */
    int receive(List<DrawDetector> detectors, Codeword codeword, BooleanSupplier done) {
        for (int update = 0; update < updates; update++) {
            byte[] priors = method == Method.SD_EM ? new byte[codeword.soft().length] : decode(detectors, codeword);
            if (method != Method.SD_EM && done.getAsBoolean()) {
                return update;
            }
            detectors.forEach(detector -> detector.reestimate(sphere, priors));
        }
        decode(detectors, codeword);
        return updates;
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
