package dev.layercast.tools.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.flow.Spool;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.receiver.scan.Findings;
import dev.layercast.receiver.scan.Scanner;
import dev.layercast.receiver.scan.Span;
import dev.layercast.tools.cli.ExitStatus;
import dev.layercast.tools.cli.Interruption;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.Pending;
import dev.layercast.tools.endpoints.Resources;
import dev.layercast.tools.endpoints.SampleInput;
import dev.layercast.tools.radio.RadioAddress;
import dev.layercast.tools.radio.RxRadioOptions;
import dev.layercast.tools.radio.Tunings;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code layercast scan}. */
@Command(
        name = "scan",
        customSynopsis = "layercast scan IN [--band FROM:TO] [--report FILE] [OPTIONS]",
        description = {
            "Lists the multiplexes in a recording or a band, with their programmes.",
            "It also lists what is occupied but cannot be received."
        },
        footer = {
            "  layercast scan wide.sigmf",
            "  layercast scan capture.cs8 --sample-rate 20M --frequency 510M --report found.json",
            "  layercast scan hackrf --band 470M:694M"
        })
public final class ScanCommand implements Callable<Integer> {
    private static final Span EVERYWHERE = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final double RECORDING_SECONDS = 10;

    /** Time to lock, and then for an SDT to come round. */
    private static final double RADIO_SECONDS = 3;

    /** The edges of a recording have been through the filter of the radio that made it. */
    private static final double RECORDING_SHARE = 0.96;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "IN", arity = "1..*", description = "Any recording, pipe or radio that rx reads.")
    private List<String> in;

    @Option(
            names = "--band",
            paramLabel = "FROM:TO",
            converter = ToBand.class,
            description = "The radio frequencies to look at, as in 470M:694M. A radio needs this or --frequency.")
    private @Nullable Span band;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            converter = Spellings.Seconds.class,
            description = "How much to search. Default: 10 of a recording, or 3 at each tuning that shows a signal.")
    private @Nullable Double seconds;

    @Option(names = "--report", paramLabel = "FILE", description = "Write the findings as JSON, to a file or -.")
    private @Nullable String report;

    @Option(names = "--force", description = "Replace a file of another kind.")
    private boolean force;

    @ArgGroup(validate = false, heading = SampleOptions.HEADING)
    private SampleOptions samples = new SampleOptions();

    @ArgGroup(validate = false, heading = "%nRadio:%n")
    private RxRadioOptions radio = new RxRadioOptions();

    private final Findings findings = new Findings();

    @Override
    public Integer call() throws IOException {
        try (var terminal = new Terminal(spec.commandLine().getErr(), false);
                var resources = new Resources()) {
            var endpoints = new Endpoints(force, terminal::note);
            Optional<RadioAddress> address = radio.named(in.get(0)).filter(any -> in.size() == 1);
            SampleInput input = address.isPresent() ? null : resources.add(open(endpoints));
            Pending<ByteOutput> reportOut = report == null ? null : endpoints.textOut(report);
            boolean isAbsolute = input == null || input.centreHz() != null;
            if (band != null && !isAbsolute) {
                throw new IllegalArgumentException(
                        "--band needs the recording's own frequency; give it with --frequency");
            }
            var output = new ScanOutput(input == null ? in.get(0) : input.name(), findings, isAbsolute);
            if (input != null) {
                scanRecording(input, terminal);
                print(output, reportOut, terminal);
            } else {
                scanBand(address.orElseThrow(), terminal, () -> print(output, reportOut, terminal));
            }
            if (findings.multiplexes().isEmpty()) {
                terminal.note("layercast: no multiplex found; check the antenna, the frequencies and the sample rate");
                return ExitStatus.NO_SIGNAL;
            } else if (!isAbsolute) {
                terminal.note("the frequencies count from the centre of the samples; --frequency names that");
            }
            return ExitStatus.DONE;
        }
    }

    private SampleInput open(Endpoints endpoints) throws IOException {
        return endpoints.samplesIn(in, samples, Endpoints.FormatOption.OVERRIDES, Optional.empty());
    }

    private void scanRecording(SampleInput input, Terminal terminal) throws IOException {
        double centreHz = Objects.requireNonNullElse(input.centreHz(), 0.0);
        Span kept = band == null ? EVERYWHERE : band;
        double wanted = Objects.requireNonNullElse(seconds, RECORDING_SECONDS);
        var scanner = new Scanner(
                RECORDING_SHARE, span -> span.shifted(centreHz).within(kept).widthHz() > 0);
        terminal.show(List.of("scanning"));
        if (input.seconds().isPresent() && in.stream().allMatch(Endpoints::isFile)) {
            scanner.scan(this::reopen, Math.min(wanted, input.seconds().getAsDouble()));
            if (seconds == null && input.seconds().getAsDouble() > wanted) {
                terminal.note("only the first " + Numbers.plain(wanted) + " s were searched; --seconds takes more");
            }
        } else {
            try (var spool =
                    new Spool(input.format().commonOrFloat(), input.source().sampleRateHz())) {
                spool.fill(input.source(), wanted);
                scanner.scan(spool::from, spool.seconds());
            }
        }
        findings.addAll(scanner.findings(), centreHz, kept);
    }

    private SampleSource reopen(double fromSeconds) throws IOException {
        SampleInput again = open(new Endpoints(force, note -> {}));
        again.skip(fromSeconds);
        return again.source();
    }

    /** What has been found is printed even after Ctrl-C or a failure of the radio. */
    private void scanBand(RadioAddress address, Terminal terminal, Closeable printing) throws IOException {
        if ((band == null) == (samples.frequencyHz() == null)
                || samples.format() != null
                || samples.offsetHz() != null) {
            throw new IllegalArgumentException(
                    "give a radio either --band, as in 470M:694M, or --frequency, and no --format or --offset");
        }
        Span range = band != null ? band : Span.around(Tunings.frequencyHz(samples), 0);
        try (RadioSource source = radio.open(address, BandScan.request(range, Tunings.optional(samples.rateHz())));
                var interruption = new Interruption()) {
            List<Long> centresHz = BandScan.centresHz(range, source.sampleRateHz());
            // A radio that cannot reach an end of the band refuses now.
            source.retune(centresHz.get(0));
            source.retune(centresHz.get(centresHz.size() - 1));
            var scan = new BandScan(source, Objects.requireNonNullElse(seconds, RADIO_SECONDS), findings);
            // With the radio closed, the present step ends with the samples that it has.
            interruption.stopWith(source::close, System::nanoTime);
            try (printing) {
                for (int step = 0; step < centresHz.size() && !interruption.hasHappened(); step++) {
                    String words = Numbers.format(centresHz.get(step), "Hz") + ", "
                            + findings.multiplexes().size() + " found";
                    terminal.show(List.of(terminal.bar((double) step / centresHz.size(), words)));
                    scan.listenAt(centresHz.get(step), band == null ? EVERYWHERE : band);
                }
            }
        }
    }

    private void print(ScanOutput output, @Nullable Pending<ByteOutput> reportOut, Terminal terminal)
            throws IOException {
        terminal.close();
        output.lines()
                .forEach(
                        Endpoints.STANDARD_STREAM.equals(report)
                                ? terminal::note
                                : spec.commandLine().getOut()::println);
        if (reportOut != null) {
            try (ByteOutput out = reportOut.create()) {
                out.write(UTF_8.encode(output.toJson()));
            }
        }
    }

    static final class ToBand implements ITypeConverter<Span> {
        private static final double HIGHEST_HZ = 100e9;

        @Override
        public Span convert(String text) {
            String[] ends = text.split(":", -1);
            try {
                if (ends.length == 2) {
                    var span = new Span(Numbers.parse(ends[0]), Numbers.parse(ends[1]));
                    if (span.fromHz() > 0 && span.widthHz() > 0 && span.toHz() <= HIGHEST_HZ) {
                        return span;
                    }
                }
            } catch (NumberFormatException e) {
                throw new TypeConversionException(e.getMessage());
            }
            throw new TypeConversionException(Text.quoted(text) + " is no band; write it as 470M:694M, below 100 GHz");
        }
    }
}
