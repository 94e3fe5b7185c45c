package dev.layercast.receiver.standards;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.decode.Coding;
import dev.layercast.receiver.dvbsh.DvbSh;
import dev.layercast.receiver.dvbt.DvbT;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The coding of each standard. */
public final class Codings {
    private Codings() {}

    /** A new one, which has seen no signal. */
    public static Coding of(Standard standard) {
        return switch (standard) {
            case DVB_SH -> new DvbSh();
            case DVB_T -> new DvbT();
        };
    }

    /** One line on what the standard lacks of these, and what to use instead; empty if it has both. */
    public static Optional<String> refusal(Standard standard, Decoder decoder, Estimator estimator) {
        return refusal(standard, "decoder", decoder, Coding::decoders)
                .or(() -> refusal(standard, "estimator", estimator, Coding::estimators));
    }

    private static <T> Optional<String> refusal(
            Standard standard, String kind, T choice, Function<Coding, List<T>> offer) {
        List<T> own = offer.apply(of(standard));
        if (own.contains(choice)) {
            return Optional.empty();
        }
        String others = Stream.of(Standard.values())
                .filter(other -> offer.apply(of(other)).contains(choice))
                .map(Standard::title)
                .collect(Collectors.joining(" and "));
        String allButLast =
                own.subList(0, own.size() - 1).stream().map(String::valueOf).collect(Collectors.joining(", "));
        return Optional.of("the " + kind + " " + choice + " is for " + others + " only, and this signal is "
                + standard.title() + "; use " + allButLast + " or " + own.get(own.size() - 1));
    }
}
