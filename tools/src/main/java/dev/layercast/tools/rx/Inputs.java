package dev.layercast.tools.rx;

import dev.layercast.io.iq.ChannelRequest;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.Tuning;
import dev.layercast.tools.cli.AntennaCount;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.Width;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.Endpoints.FormatOption;
import dev.layercast.tools.endpoints.Resources;
import dev.layercast.tools.endpoints.SampleInput;
import dev.layercast.tools.radio.RadioAddress;
import dev.layercast.tools.radio.RxRadioOptions;
import dev.layercast.tools.radio.Tunings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What {@code rx} is to read: one input for each antenna.
 *
 * @param parts of the first recording, or one radio
 */
record Inputs(
        List<String> parts,
        AntennaOptions antennas,
        SampleOptions samples,
        RxRadioOptions radio,
        Optional<Width> bandwidth) {
    /** Opens them all. {@code resources} will close them. */
    List<SampleInput> open(Endpoints endpoints, Resources resources, Consumer<String> notes) throws IOException {
        requireRoomFor((1 + antennas.others.size()) * channels());
        boolean isRadio = radio.named(parts.get(0)).isPresent() && parts.size() == 1;
        if (antennas.others.stream().anyMatch(name -> RadioAddress.parse(name).isPresent() != isRadio)) {
            throw new IllegalArgumentException(
                    "a radio cannot be combined with a recording; name radios alone, or recordings alone");
        }
        var inputs = new ArrayList<SampleInput>();
        for (List<String> names : distinctRecordings(notes)) {
            List<SampleInput> channels = isRadio ? radio(names.get(0), notes) : recording(names, endpoints);
            channels.forEach(channel -> inputs.add(resources.add(channel)));
            requireRoomFor(inputs.size());
        }
        return inputs;
    }

    /** Whether they are all files, which can be opened again. */
    boolean areFiles() {
        return Stream.concat(parts.stream(), antennas.others.stream())
                .allMatch(name -> RadioAddress.parse(name).isEmpty() && Endpoints.isFile(name));
    }

    /** Opens the first antenna anew, in silence. */
    SampleInput firstAgain() throws IOException {
        List<SampleInput> channels = recording(parts, new Endpoints(false, note -> {}));
        for (SampleInput other : channels.subList(1, channels.size())) {
            other.close();
        }
        return channels.get(0);
    }

    /** A file that is named twice has the same noise twice, and adding it to itself would only flatter its C/N. */
    private List<List<String>> distinctRecordings(Consumer<String> notes) throws IOException {
        var all = new ArrayList<List<String>>(List.of(parts));
        for (String name : antennas.others) {
            boolean isRepeated = false;
            for (List<String> earlier : all) {
                isRepeated |= earlier.size() == 1 && isSameFile(earlier.get(0), name);
            }
            if (isRepeated) {
                notes.accept(name + " is named twice, and counts as one antenna");
            } else {
                all.add(List.of(name));
            }
        }
        return all;
    }

    private static boolean isSameFile(String first, String second) throws IOException {
        return Stream.of(first, second).allMatch(name -> Files.isRegularFile(Path.of(name)))
                && Files.isSameFile(Path.of(first), Path.of(second));
    }

    private List<SampleInput> recording(List<String> names, Endpoints endpoints) throws IOException {
        var request = new ChannelRequest(AntennaCount.MOST, antennas.channels);
        return endpoints.channelsIn(names, samples, FormatOption.OVERRIDES, bandwidth, request);
    }

    private List<SampleInput> radio(String name, Consumer<String> notes) throws IOException {
        RadioAddress address = RadioAddress.parse(name).orElseThrow();
        List<RadioSource> channels = radio.open(address, channels(), Tunings.request(address, samples, bandwidth));
        Tuning tuning = channels.get(0).tuning();
        notes.accept("receiving " + tuning);
        return channels.stream()
                .map(channel -> new SampleInput(
                        channel.name(),
                        channel,
                        channel.format(),
                        (double) tuning.centreHz(),
                        tuning.offsetHz(),
                        OptionalDouble.empty(),
                        false))
                .toList();
    }

    private int channels() {
        return Objects.requireNonNullElse(antennas.channels, 1);
    }

    private static void requireRoomFor(int count) {
        if (count > AntennaCount.MOST) {
            throw new IllegalArgumentException(
                    "that makes " + count + " antennas, past the limit of " + AntennaCount.MOST + "; leave some out");
        }
    }
}
