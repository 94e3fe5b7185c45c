package dev.layercast.tools.loopback;

import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.tools.sim.engine.SnrRange;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Stack;
import java.util.stream.IntStream;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/**
 * The ranges that {@code --cn} and {@code --tx-gain} take in a loopback. Elsewhere each takes one number, so a range is
 * taken off the command line before their own parsers see it.
 */
final class Steps implements IParameterPreprocessor {
    static final String CN = "--cn";
    static final String TX_GAIN = "--tx-gain";

    /**
     * One point of a sweep.
     *
     * @param channel what is added before the signal is sent, if anything
     */
    record Step(Optional<ChannelSettings> channel, OptionalDouble gainDb) {}

    @Override
    public boolean preprocess(Stack<String> reversed, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
        Map<String, SnrRange> ranges = new HashMap<>();
        for (int i = reversed.size() - 1; i >= 0; i--) {
            String[] word = reversed.get(i).split("=", 2);
            boolean isJoined = word.length == 2;
            String value = isJoined ? word[1] : i > 0 ? reversed.get(i - 1) : "";
            if (List.of(CN, TX_GAIN).contains(word[0]) && value.contains(":")) {
                if (!ranges.isEmpty()) {
                    throw new ParameterException(
                            command.commandLine(), "only one range can be swept; give --cn or --tx-gain one value");
                }
                try {
                    ranges.put(word[0], SnrRange.parse(value));
                } catch (IllegalArgumentException e) {
                    throw new ParameterException(command.commandLine(), word[0] + ": " + e.getMessage(), e);
                }
                reversed.remove(i);
                if (!isJoined) {
                    reversed.remove(--i);
                }
            }
        }
        ((LoopbackCommand) command.userObject()).sweep(ranges);
        return false;
    }

    /** The points of {@code ranges}, lowest first, with the given settings for whatever is not swept. */
    static List<Step> of(
            Map<String, SnrRange> ranges, ChannelSettings channel, boolean hasChannel, OptionalDouble gainDb) {
        SnrRange cn = ranges.get(CN);
        SnrRange gain = ranges.get(TX_GAIN);
        if (cn != null && Double.isFinite(channel.cnDb()) || gain != null && gainDb.isPresent()) {
            throw new IllegalArgumentException("an option has both a range and a value; give it once");
        }
        int count = cn != null ? cn.points() : gain != null ? gain.points() : 1;
        return IntStream.range(0, count)
                .mapToObj(i -> new Step(
                        cn != null
                                ? Optional.of(channel.withCnDb(cn.db(i)))
                                : Optional.of(channel).filter(any -> hasChannel),
                        gain != null ? OptionalDouble.of(gain.db(i)) : gainDb))
                .toList();
    }
}
