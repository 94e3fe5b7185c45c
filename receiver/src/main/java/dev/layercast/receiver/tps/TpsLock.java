package dev.layercast.receiver.tps;

import dev.layercast.receiver.Signal;

/**
 * What the TPS has signalled. Symbols are counted from 0 by the calls of {@link TpsReader#accept}.
 *
 * @param frameStart a symbol that starts a super-frame and, in DVB-SH, an SH frame on the OFDM side; may be negative
 * @param validFrom the first symbol that the parameters apply to: 0 for a first lock. It lies in the future, by less
 *     than a super-frame, when DVB-T has announced a change.
 */
public record TpsLock(Signal signal, long frameStart, long validFrom) {}
