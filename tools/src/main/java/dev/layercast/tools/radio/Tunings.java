package dev.layercast.tools.radio;

import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.radio.TuningRequest;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.Width;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the sample options into what a radio is asked for. */
public final class Tunings {
    private Tunings() {}

    /** Without a bandwidth, it makes room for the widest broadcast channel that fits. */
    public static TuningRequest request(RadioAddress radio, SampleOptions samples, Optional<Width> width) {
        SampleFormat format = samples.format();
        if (format != null && !(radio instanceof RadioAddress.HackRf && format.equals(SampleFormat.CS8))) {
            throw new IllegalArgumentException("a radio's samples come in its own format; leave out --format");
        }
        List<Double> widthsHz = width.map(known -> List.of(known.occupiedHz()))
                .orElseGet(() -> Stream.of(Bandwidth.values())
                        .map(Bandwidth::occupiedHz)
                        .filter(hz -> hz >= Bandwidth.MHZ_1_7.occupiedHz())
                        .toList());
        return new TuningRequest(
                frequencyHz(samples), widthsHz, optional(samples.rateHz()), optional(samples.offsetHz()));
    }

    /** A channel that comes before a transmitter sets its rate, if it resamples. */
    public static TuningRequest resampled(TuningRequest request, ChannelSettings channel) {
        Double rateHz = channel.impairments().resampleHz();
        return rateHz == null
                ? request
                : new TuningRequest(
                        request.frequencyHz(), request.widthsHz(), OptionalDouble.of(rateHz), request.offsetHz());
    }

    /** The centre of the signal, which must have been given. */
    public static double frequencyHz(SampleOptions samples) {
        Double frequencyHz = samples.frequencyHz();
        if (frequencyHz == null) {
            throw new IllegalArgumentException("a radio needs the signal's centre; give it as in --frequency 2.19G");
        }
        return frequencyHz;
    }

    /** An option's value, if it was given. */
    public static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
