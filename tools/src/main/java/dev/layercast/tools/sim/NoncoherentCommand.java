package dev.layercast.tools.sim;

import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.noncoherent.NoncoherentLink;
import dev.layercast.receiver.links.noncoherent.NoncoherentLink.Detection;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.sim.engine.Measure;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options of {@link NoncoherentLink}. */
@Command(
        name = "noncoherent",
        header = "A base layer that needs no channel estimate, under a refining layer that does.",
        description =
                "SNR is the energy of a pair of slots over N0 at one antenna, a block is that pair, and the target is a bit error rate.",
        footer = {
            "  layercast sim noncoherent --antennas 1,2,4,8 --receiver noncoherent",
            "  layercast sim noncoherent --directions 4 --antennas 2 --doppler 0,100,300"
        })
final class NoncoherentCommand extends LinkCommand {
    @Option(names = "--directions", split = ",", paramLabel = "N", description = "2, 4 or 8; they carry HP.")
    private List<Integer> directions = List.of(2, 4, 8);

    @Option(names = "--antennas", split = ",", paramLabel = "N", description = "At the receiver, 1 to 8.")
    private List<Integer> antennas = List.of(1, 4);

    @Option(names = "--psk", split = ",", paramLabel = "N", description = "2, 4 or 8 phases; they carry LP.")
    private List<Integer> phases = List.of(4);

    @Option(names = "--receiver", split = ",", paramLabel = "NAME", description = "noncoherent (HP alone) or coherent.")
    private List<Detection> detections = List.of(Detection.values());

    @Option(
            names = "--doppler",
            split = ",",
            paramLabel = "HZ",
            converter = Spellings.Hertz.class,
            description = "A slot lasts 10 microseconds, and the channel estimate is 1 ms old.")
    private List<Double> dopplersHz = List.of(0.0);

    NoncoherentCommand() {
        super(
                new Conventions("Non-coherent and coherent layers", "SNR", Measure.BER),
                new Defaults("0:44:2", 1e-3, 1000, 1_000_000));
    }

    @Override
    Link link(Choices choices) {
        return new NoncoherentLink(
                choices.of("directions", directions, NoncoherentLink.ALPHABET),
                choices.of("antennas", antennas, NoncoherentLink.ANTENNAS),
                choices.of("psk", phases, NoncoherentLink.ALPHABET),
                choices.of("receiver", detections),
                choices.of("doppler", dopplersHz, NoncoherentLink.DOPPLER_HZ));
    }
}
