package dev.layercast.dsp.turbo;

import static dev.layercast.dsp.turbo.MaxLogBcjr.MOST_INPUT;
import static dev.layercast.dsp.turbo.MaxLogBcjr.MOST_PARITY;
import static dev.layercast.dsp.turbo.MaxLogBcjr.WINDOWS;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;

import dev.layercast.dsp.ByteSpecies;
import dev.layercast.dsp.ShortSpecies;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** One window in each lane. x86 cannot shift bytes, so they are shifted as shorts and masked. */
final class VectorMaxLogPasses extends MaxLogPasses {
    private static final VectorSpecies<Byte> S = ByteSpecies.SPECIES;
    private static final Class<? extends ByteVector> TYPE = ByteSpecies.TYPE;
    private static final Class<? extends ShortVector> SHORTS = ShortSpecies.TYPE;

    // By weight: whether a quarter and an eighth are taken off. A branch that Java has not yet seen would cost a
    // recompile.
    private static final int LEAST_EIGHTHS = 5;
    private static final byte[] QUARTER_MASKS = {0x3F, 0x3F, 0};
    private static final byte[] EIGHTH_MASKS = {0x1F, 0, 0x1F};

    @Override
    void halve(byte[] soft, int from, int to) {
        for (int i = from; i < to; i += S.length()) {
            ByteVector value = TYPE.cast(fromArray(S, soft, i));
            ByteVector size = value.max((byte) -Byte.MAX_VALUE).abs().add((byte) 1);
            size = TYPE.cast(SHORTS.cast(size.reinterpretAsShorts())
                            .lanewise(LSHR, 1)
                            .reinterpretAsBytes())
                    .and((byte) 0x7F)
                    .min(MOST_PARITY);
            TYPE.cast(size.blend(size.neg(), value.lt((byte) 0))).intoArray(soft, i);
        }
    }

    @Override
    void addPriors(byte[] extrinsics, int eighths, byte[] channel, byte[] inputs) {
        byte quarterMask = QUARTER_MASKS[eighths - LEAST_EIGHTHS];
        byte eighthMask = EIGHTH_MASKS[eighths - LEAST_EIGHTHS];
        for (int i = 0; i < channel.length; i += S.length()) {
            ByteVector value = TYPE.cast(fromArray(S, extrinsics, i));
            ByteVector size = value.abs().min(MOST_EXTRINSIC);
            ByteVector quarter = TYPE.cast(SHORTS.cast(size.add((byte) 2).reinterpretAsShorts())
                    .lanewise(LSHR, 2)
                    .reinterpretAsBytes());
            ByteVector eighth = TYPE.cast(SHORTS.cast(size.add((byte) 4).reinterpretAsShorts())
                    .lanewise(LSHR, 3)
                    .reinterpretAsBytes());
            size = size.sub(quarter.and(quarterMask)).sub(eighth.and(eighthMask));
            ByteVector sum = size.blend(size.neg(), value.lt((byte) 0)).add(TYPE.cast(fromArray(S, channel, i)));
            TYPE.cast(sum.min(MOST_INPUT).max((byte) -MOST_INPUT)).intoArray(inputs, i);
        }
    }

    @Override
    void slice(byte[] inputs, byte[] extrinsics, byte[] bytes, byte[] weak) {
        for (int i = 0; i < bytes.length; i += S.length()) {
            int first = i / WINDOWS * Byte.SIZE * WINDOWS + i % WINDOWS;
            ByteVector bits = TYPE.cast(ByteVector.zero(S));
            ByteVector count = bits;
            for (int step = 0; step < Byte.SIZE; step++) {
                int at = first + step * WINDOWS;
                ByteVector limited = TYPE.cast(fromArray(S, extrinsics, at))
                        .min(MOST_EXTRINSIC)
                        .max((byte) -MOST_EXTRINSIC);
                ByteVector posterior = limited.add(TYPE.cast(fromArray(S, inputs, at)));
                bits = TYPE.cast(bits).add(bits).sub(posterior.min((byte) 0).max((byte) -1));
                count = TYPE.cast(count)
                        .sub(posterior.abs().sub(WEAK).min((byte) 0).max((byte) -1));
            }
            TYPE.cast(bits).intoArray(bytes, i);
            TYPE.cast(count).intoArray(weak, i);
        }
    }
}
