package dev.layercast.tools.sim;

import static picocli.CommandLine.Help.Visibility.NEVER;

import dev.layercast.receiver.channel.Bursts;
import dev.layercast.receiver.channel.Carrier;
import dev.layercast.receiver.channel.Fade;
import dev.layercast.receiver.channel.Impairments;
import dev.layercast.receiver.channel.Tap;
import dev.layercast.tools.channel.ImpairmentSpellings;
import dev.layercast.tools.channel.TapsFile;
import dev.layercast.tools.cli.Spellings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The options for a channel's {@link Impairments}, each as a list. One that is not given is null and has no column. */
final class ImpairmentLists {
    @Option(
            names = "--drift",
            split = ",",
            paramLabel = "HZ_PER_S",
            converter = ImpairmentSpellings.ToDrift.class,
            showDefaultValue = NEVER,
            description = "How fast the frequency error grows from --cfo.")
    private @Nullable List<Double> drifts;

    @Option(
            names = "--phase-noise",
            split = ",",
            paramLabel = "LINEWIDTH_HZ",
            converter = Spellings.Hertz.class,
            showDefaultValue = NEVER,
            description = "The half-power linewidth of a free-running oscillator.")
    private @Nullable List<Double> linewidths;

    @Option(
            names = "--taps",
            split = ",",
            paramLabel = "FILE.csv",
            converter = ToFile.class,
            showDefaultValue = NEVER,
            description =
                    "Your own echoes in place of --profile: the columns delay_us, power_db and optionally doppler_hz.")
    private @Nullable List<Path> tapFiles;

    @Option(
            names = "--fade",
            paramLabel = "FROM:TO:DB",
            converter = ToFades.class,
            showDefaultValue = NEVER,
            description = "Changes the signal's level between two times of each batch. A list makes curves, and"
                    + " repeating the option adds to each.")
    private @Nullable List<Alternatives<Fade>> fades;

    @Option(
            names = "--bursts",
            paramLabel = "US:DB:PERIOD_MS",
            converter = ToBursts.class,
            showDefaultValue = NEVER,
            description = "Noise bursts: their length, power over the signal's and period. Repeatable as --fade is.")
    private @Nullable List<Alternatives<Bursts>> bursts;

    @Option(
            names = "--carrier",
            paramLabel = "HZ:DB:DEVIATION",
            converter = ToCarriers.class,
            showDefaultValue = NEVER,
            description = "An interferer: its offset, power over the signal's and RMS FM deviation or 0. Repeatable as"
                    + " --fade is.")
    private @Nullable List<Alternatives<Carrier>> carriers;

    @Option(
            names = "--backoff",
            split = ",",
            paramLabel = "DB",
            converter = Spellings.Plain.class,
            showDefaultValue = NEVER,
            description = "Drives an amplifier this far below saturation.")
    private @Nullable List<Double> backoffs;

    @Option(
            names = "--resample",
            split = ",",
            paramLabel = "RATE",
            converter = Spellings.Rate.class,
            showDefaultValue = NEVER,
            description = "The receiver's sample rate, in place of the native one.")
    private @Nullable List<Double> rates;

    private final Map<Path, List<Tap>> tapsByFile = new LinkedHashMap<>();

    /** Comes before {@link #choose}. */
    void readFiles(Consumer<String> notes) throws IOException {
        for (Path file : Objects.requireNonNullElse(tapFiles, List.<Path>of())) {
            if (!tapsByFile.containsKey(file)) {
                tapsByFile.put(file, TapsFile.read(file, notes));
            }
        }
    }

    /** The taps as delay:power[:Doppler], so that a run is known by what its files held. */
    Optional<String> fileContents() {
        return tapsByFile.isEmpty()
                ? Optional.empty()
                : Optional.of(tapsByFile.values().stream()
                        .map(taps -> taps.stream().map(ImpairmentLists::spell).collect(Collectors.joining(" ")))
                        .collect(Collectors.joining(", ", "taps ", "")));
    }

    /** Whether a tap of any file takes the Doppler shift of the channel. */
    boolean needsDoppler() {
        return tapsByFile.values().stream().flatMap(List::stream).anyMatch(tap -> tap.dopplerHz() == null);
    }

    Impairments choose(Choices choices) {
        Path tapFile = choices.ofGiven("taps", tapFiles);
        return new Impairments(
                choices.ofGiven("backoff", backoffs),
                tapsByFile.getOrDefault(tapFile, List.of()),
                choices.ofGiven("resample", rates),
                Objects.requireNonNullElse(choices.ofGiven("drift", drifts), 0.0),
                Objects.requireNonNullElse(choices.ofGiven("phase-noise", linewidths), 0.0),
                choices.ofEachUse("fade", fades),
                choices.ofEachUse("bursts", bursts),
                choices.ofEachUse("carrier", carriers));
    }

    private static String spell(Tap tap) {
        return Spellings.of(tap.delayUs()) + ":" + Spellings.of(tap.powerDb())
                + (tap.dopplerHz() == null ? "" : ":" + Spellings.of(tap.dopplerHz()));
    }

    /** The name goes into tables, where a spreadsheet would take one that starts with a sign for a formula. */
    static final class ToFile implements ITypeConverter<Path> {
        @Override
        public Path convert(String text) {
            return text.matches("(?s)[-+=@\\s].*") ? Path.of(".", text) : Path.of(text);
        }
    }

    static final class ToFades implements ITypeConverter<Alternatives<Fade>> {
        @Override
        public Alternatives<Fade> convert(String text) {
            return Alternatives.parse(text, new ImpairmentSpellings.ToFade()::convert, ImpairmentSpellings::of);
        }
    }

    static final class ToBursts implements ITypeConverter<Alternatives<Bursts>> {
        @Override
        public Alternatives<Bursts> convert(String text) {
            return Alternatives.parse(text, new ImpairmentSpellings.ToBursts()::convert, ImpairmentSpellings::of);
        }
    }

    static final class ToCarriers implements ITypeConverter<Alternatives<Carrier>> {
        @Override
        public Alternatives<Carrier> convert(String text) {
            return Alternatives.parse(text, new ImpairmentSpellings.ToCarrier()::convert, ImpairmentSpellings::of);
        }
    }
}
