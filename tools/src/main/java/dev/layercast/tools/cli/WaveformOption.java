package dev.layercast.tools.cli;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.waveform.LinkKind;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** {@code --waveform}, and the refusal of the options that do not go with it. */
public final class WaveformOption {
    public static final String HEADING = "%nThe papers' waveforms (see docs/waveforms.md):%n";

    private static final List<String> DVB_SIGNAL = List.of(
            "--standard",
            "--bandwidth",
            "--fft",
            "--guard",
            "--alpha",
            "--hp-rate",
            "--lp-rate",
            "--interleaver",
            "--cell-id");
    private static final List<String> DVB_RECEIVER =
            List.of("--estimator", "--effort", "--ui", "--dump", "--channel-estimate");

    @Option(names = "--waveform", paramLabel = "NAME", description = "wcdma, mimo or noncoherent, in place of DVB.")
    private @Nullable LinkKind kind;

    /**
     * The waveform that was asked for; empty for DVB.
     *
     * @throws IllegalArgumentException if the command was given an option that does not apply to it
     */
    public Optional<LinkKind> checked(CommandSpec command) {
        ParseResult given = command.commandLine().getParseResult();
        if (kind != LinkKind.WCDMA) {
            refuse(
                    given,
                    List.of("--mp"),
                    "needs a signal with three layers; add --waveform wcdma, or use --hp or --lp");
        }
        if (kind == null) {
            return Optional.empty();
        }
        refuse(given, DVB_SIGNAL, "describes a DVB signal, and not " + kind + "; leave it out");
        refuse(given, DVB_RECEIVER, "is for the DVB receiver, and not that of " + kind + "; leave it out");
        if (kind != LinkKind.WCDMA) {
            refuse(given, List.of("--modulation"), "has no choice in " + kind + "; leave it out");
        }
        if (kind == LinkKind.MIMO) {
            refuse(given, List.of("--lp"), "needs two layers, and mimo has one; use --hp");
            refuse(
                    given,
                    List.of("--combine"),
                    "adds an antenna with a clock of its own, and those of mimo must share one; record them as the channels of one file");
        }
        Decoder decoder = given.matchedOptionValue("--decoder", Decoder.AUTO);
        if (decoder != Decoder.AUTO && (decoder != Decoder.BASIC || kind == LinkKind.NONCOHERENT)) {
            throw new IllegalArgumentException(kind + " has no decoder " + decoder + "; "
                    + (kind == LinkKind.NONCOHERENT ? "leave --decoder out" : "use auto or basic"));
        }
        return Optional.of(kind);
    }

    private static void refuse(ParseResult given, List<String> names, String why) {
        names.stream().filter(given::hasMatchedOption).findFirst().ifPresent(name -> {
            throw new IllegalArgumentException(name + " " + why);
        });
    }
}
