package dev.layercast.receiver.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.CellStream;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class GridTest {
    private static final Signal SIGNAL = Signal.DEFAULT;
    private static final int WIDTH = BitPlacement.bitsPerSymbol(SIGNAL, Layer.LP);

    private final Retention retention = new Retention(0, new Reach(3, 2, 0, 0, true), 1);
    private final Grid grid = new Grid(SIGNAL, retention, Kernel.best());
    private final CellStream rows = new CellStream(SIGNAL, 1, 30, CellStream.Channel.FLAT);
    private final List<byte[]> sent = new ArrayList<>();

    private void fill(int count) {
        for (int i = 0; i < count; i++) {
            retention.settle(retention.endRow());
            grid.add(rows.next());
            sent.add(rows.bits[Layer.LP.ordinal()].clone());
        }
    }

    @Test
    void bitsThatSpanRowsComeBackInOrderEachTimeRound() {
        byte[] stored = new byte[3 * WIDTH];
        byte[] demapped = new byte[stored.length];
        fill(4);
        for (int end = 4; end < 3 * retention.capacity(); end++) {
            int first = (end - 3) * WIDTH - 100;
            grid.softBits().read(Layer.LP, first, stored.length, end, stored, 0);
            grid.demapper().demap(Layer.LP, first, stored.length, end, false, demapped, 0);
            byte[] expected = new byte[stored.length];
            for (int i = 0; i < expected.length; i++) {
                expected[i] = sent.get((first + i) / WIDTH)[(first + i) % WIDTH];
                stored[i] = (byte) (stored[i] >>> 31);
                demapped[i] = (byte) (demapped[i] >>> 31);
            }
            assertThat(stored).isEqualTo(expected).isEqualTo(demapped);
            fill(1);
        }
    }

    @Test
    void rowsBeforeTheFirstAndAfterTheBlocksEndAreErasures() {
        fill(2);
        byte[] soft = new byte[3 * WIDTH];
        Arrays.fill(soft, (byte) 1);
        grid.softBits().read(Layer.LP, -WIDTH, soft.length, 1, soft, 0);

        assertThat(Arrays.copyOfRange(soft, 0, WIDTH)).containsOnly(0);
        assertThat(Arrays.copyOfRange(soft, WIDTH, 2 * WIDTH)).doesNotContain(0);
        assertThat(Arrays.copyOfRange(soft, 2 * WIDTH, 3 * WIDTH)).containsOnly(0);
    }

    @Test
    void aRecycledSlotHasNoPriors() {
        fill(1);
        grid.cells().setPriors(Layer.HP, 0, 1, 1, new byte[] {99}, 0);
        assertThat(grid.cells().priors(0)[0]).isEqualTo((byte) 99);
        fill(retention.capacity());

        assertThat(grid.cells().priors(retention.capacity())).containsOnly(0);
    }

    @Test
    void aRowThatIsNotHeldIsRefusedBeforeItsSlotIsReused() {
        fill(8);
        retention.settle(8);

        assertThat(grid.softBits().hasSignal(3)).isTrue();
        assertThatIllegalStateException()
                .isThrownBy(() -> grid.softBits().hasSignal(2))
                .withMessageContaining("holds 3 to 7");
        assertThatIllegalStateException().isThrownBy(() -> grid.cells().received(8));
        assertThatIllegalStateException().isThrownBy(() -> grid.cells().tile(2));
    }

    @Test
    void theWriterMayNotOvertakeUnfinishedBlocks() {
        while (retention.hasRoom()) {
            grid.add(rows.next());
        }

        assertThat(retention.endRow()).isEqualTo(2 * 2 + 1);
        assertThatIllegalStateException().isThrownBy(() -> grid.add(rows.next()));
    }
}
