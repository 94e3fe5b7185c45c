package dev.layercast.dsp;

/** Order statistics without allocation. */
public final class OrderStatistics {
    private OrderStatistics() {}

    /** The value that sorting would put at {@code rank} among the first {@code count}, which it shuffles. */
    public static float select(float[] values, int count, int rank) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            float pivot = values[rank];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (values[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    float swapped = values[i];
                    values[i++] = values[j];
                    values[j--] = swapped;
                }
            }
            low = j < rank ? i : low;
            high = i > rank ? j : high;
        }
        return values[rank];
    }
}
