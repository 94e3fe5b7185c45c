package dev.layercast.dsp.bits;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class Crc16Test {
    @Test
    void givesTheCatalogueCheckValue() {
        assertThat(Crc16.of("123456789".getBytes(US_ASCII), 0, 72)).isEqualTo(0x29B1);
    }

    @Property(tries = 200, seed = "1")
    void equalsLongDivisionAtAnyAlignment(
            @ForAll @Size(20) byte[] data,
            @ForAll @IntRange(max = 40) int firstBit,
            @ForAll @IntRange(max = 120) int bitCount) {
        BigInteger run =
                new BigInteger(1, data).shiftRight(160 - firstBit - bitCount).mod(BigInteger.TWO.pow(bitCount));
        BigInteger rest = run.shiftLeft(16).xor(BigInteger.valueOf(0xFFFF).shiftLeft(bitCount));
        while (rest.bitLength() > 16) {
            rest = rest.xor(BigInteger.valueOf(0x11021).shiftLeft(rest.bitLength() - 17));
        }
        assertThat(Crc16.of(data, firstBit, bitCount)).isEqualTo(rest.intValue());
    }
}
