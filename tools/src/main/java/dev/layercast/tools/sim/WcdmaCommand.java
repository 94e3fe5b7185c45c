package dev.layercast.tools.sim;

import static dev.layercast.tools.sim.Choices.or;

import dev.layercast.receiver.links.Limit;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.wcdma.Downlink;
import dev.layercast.receiver.links.wcdma.RakeSettings;
import dev.layercast.receiver.links.wcdma.RakeSettings.Canceller;
import dev.layercast.receiver.links.wcdma.RakeSettings.Estimation;
import dev.layercast.receiver.links.wcdma.Scenario;
import dev.layercast.receiver.links.wcdma.WcdmaLink;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.sim.engine.Measure;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** The options of {@link WcdmaLink}. */
@Command(
        name = "wcdma",
        header = "A RAKE with a multipath canceller inside the turbo loop, for non-uniform QAM in WCDMA.",
        description = "SNR is Es/N0 of one code's symbol, a block is 3600 bits, and the target is a block error rate.",
        footer = {
            "  layercast sim wcdma --scenario indoor-a --estimator perfect,cpich,cpich-ic",
            "  layercast sim wcdma --scenario vehicular-a --estimator perfect --canceller soft,hard,off"
        })
final class WcdmaCommand extends LinkCommand {
    @Option(
            names = "--scenario",
            split = ",",
            paramLabel = "NAME",
            description = "indoor-a (3 km/h, 3 streams, k 0.4) or vehicular-a (120 km/h, 2 streams, k 0.5).")
    private List<Scenario> scenarios = List.of(Scenario.VEHICULAR_A);

    @Option(
            names = "--estimator",
            split = ",",
            paramLabel = "NAME",
            description = "perfect, cpich, cpich-ic, data or data-ic; ic cancels the other paths first.")
    private List<Estimation> estimations = List.of(Estimation.values());

    @Option(
            names = "--canceller",
            split = ",",
            paramLabel = "NAME",
            description = "soft or hard rebuilding of the echoes, or off.")
    private List<Canceller> cancellers = List.of(Canceller.SOFT);

    @Option(names = "--iterations", split = ",", paramLabel = "N", description = "Of RAKE and turbo decoders together.")
    private List<Integer> iterations = List.of(8);

    @Option(
            names = "--weight",
            split = ",",
            paramLabel = "W",
            converter = Spellings.Plain.class,
            description = "The share of the echoes that is cancelled at first. It rises to 1.")
    private List<Double> weights = List.of(0.5);

    @Option(
            names = "--window",
            split = ",",
            paramLabel = "N",
            description = "Pilot symbols in the estimate's moving average, an odd number.")
    private List<Integer> windows = List.of(5);

    @Option(
            names = "--streams",
            split = ",",
            paramLabel = "N",
            showDefaultValue = Visibility.NEVER,
            description = "2 (16-QAM) or 3 (64-QAM); by default the scenario's.")
    private @Nullable List<Integer> streams;

    @Option(
            names = "--k",
            split = ",",
            paramLabel = "K",
            converter = Spellings.Plain.class,
            showDefaultValue = Visibility.NEVER,
            description = "The second stream's amplitude over the first's, at most 0.5; by default the scenario's.")
    private @Nullable List<Double> ks;

    @Option(
            names = "--k2",
            split = ",",
            paramLabel = "K",
            converter = Spellings.Plain.class,
            showDefaultValue = Visibility.NEVER,
            description = "The third stream's over the second's; by default as --k.")
    private @Nullable List<Double> secondKs;

    @Option(names = "--codes", split = ",", paramLabel = "N", description = "4 to 14, of spreading factor 16.")
    private List<Integer> codes = List.of(8);

    @Option(
            names = "--pilot-share",
            split = ",",
            paramLabel = "SHARE",
            converter = Spellings.Plain.class,
            description = "The CPICH's share of the power.")
    private List<Double> pilotShares = List.of(0.1);

    WcdmaCommand() {
        super(
                new Conventions("Non-uniform QAM in WCDMA", "Es/N0", Measure.BLER),
                new Defaults("4:44:2", 1e-2, 50, 2000));
    }

    @Override
    Link link(Choices choices) {
        Scenario scenario = choices.of("scenario", scenarios);
        Estimation estimation = choices.of("estimator", estimations);
        Canceller canceller = choices.of("canceller", cancellers);
        var rake = new RakeSettings(
                estimation,
                canceller,
                choices.of("iterations", iterations, Limit.ITERATIONS),
                choices.ofIf(canceller != Canceller.OFF, "weight", weights, 0.0, RakeSettings.FIRST_WEIGHT),
                choices.ofIf(estimation != Estimation.PERFECT, "window", windows, 1, RakeSettings.WINDOW));
        int streamCount = choices.of("streams", or(streams, scenario.streams()), Downlink.STREAMS);
        double k = choices.of("k", or(ks, scenario.k()), Downlink.AMPLITUDE_RATIO);
        double k2 = choices.ofIf(streamCount == 3, "k2", or(secondKs, k), k, Downlink.AMPLITUDE_RATIO);
        var downlink = new Downlink(
                streamCount,
                k,
                k2,
                choices.of("codes", codes, Downlink.CODES),
                choices.of("pilot-share", pilotShares, Downlink.PILOT_SHARE));
        return new WcdmaLink(scenario, downlink, rake);
    }
}
