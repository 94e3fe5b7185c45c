package dev.layercast.io.iq;

import dev.layercast.io.bytes.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * What the reader of a recording makes of channels that are interleaved sample by sample.
 *
 * @param most how many it can take
 * @param given overrides what the recording says
 */
public record ChannelRequest(int most, @Nullable Integer given) {
    public static final ChannelRequest ONE = new ChannelRequest(1, null);

    /** How many a SigMF recording is to be read as. */
    int of(String name, SigmfMetadata metadata) throws RefusedException {
        long count = given != null ? given : metadata.channels();
        if (count > most) {
            throw new RefusedException(
                    name,
                    most == 1
                            ? "interleaves several channels (core:num_channels), which only rx combines; save one of"
                                    + " them by itself"
                            : "interleaves " + count + " channels (core:num_channels), past the limit of " + most
                                    + "; save fewer of them");
        }
        return (int) count;
    }

    /** How many raw samples are to be read as. */
    int ofRaw() {
        return given == null ? 1 : given;
    }
}
