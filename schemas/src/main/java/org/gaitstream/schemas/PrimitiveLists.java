package org.gaitstream.schemas;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;

/** Between primitive arrays and the lists that the records hold. A list is a read-only view; an array is a copy. */
public final class PrimitiveLists {
    private PrimitiveLists() {}

    public static List<Float> of(float[] values) {
        return view(values.length, index -> values[index]);
    }

    public static List<Double> of(double[] values) {
        return view(values.length, index -> values[index]);
    }

    public static List<Long> of(long[] values) {
        return view(values.length, index -> values[index]);
    }

    public static List<Integer> of(byte[] values) {
        return view(values.length, index -> (int) values[index]);
    }

    public static float[] toFloats(List<Float> list) {
        float[] values = new float[list.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = list.get(i);
        }
        return values;
    }

    public static double[] toDoubles(List<Double> list) {
        double[] values = new double[list.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = list.get(i);
        }
        return values;
    }

    public static long[] toLongs(List<Long> list) {
        long[] values = new long[list.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = list.get(i);
        }
        return values;
    }

    private static <T> List<T> view(int size, IntFunction<T> element) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return element.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
