package org.gaitstream.pipeline.serialization;

import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Java's primitive types, singly and in arrays. Savepoints hold these names. */
enum Primitive implements Codec {
    BOOLEAN(boolean.class, 1, false),
    BYTE(byte.class, Byte.BYTES, (byte) 0),
    CHAR(char.class, Character.BYTES, '\0'),
    SHORT(short.class, Short.BYTES, (short) 0),
    INT(int.class, Integer.BYTES, 0),
    LONG(long.class, Long.BYTES, 0L),
    FLOAT(float.class, Float.BYTES, Float.NaN),
    DOUBLE(double.class, Double.BYTES, Double.NaN);

    private final Class<?> type;
    private final int bytes;

    @SuppressWarnings("ImmutableEnumChecker") // Always a boxed primitive.
    private final Object unknown;

    Primitive(Class<?> type, int bytes, Object unknown) {
        this.type = type;
        this.bytes = bytes;
        this.unknown = unknown;
    }

    /** Whether a field of that type holds each of these values exactly. */
    boolean fitsIn(Class<?> fieldType) {
        return of(fieldType).equals(Optional.of(this))
                || (this == INT && (fieldType == long.class || fieldType == double.class))
                || (this == FLOAT && fieldType == double.class);
    }

    /** By its own class or by that of its box. */
    static Optional<Primitive> of(Class<?> type) {
        return Arrays.stream(values())
                .filter(primitive -> primitive.type == type || primitive.unknown.getClass() == type)
                .findFirst();
    }

    /** What stands for a value that was never written. */
    Object unknown() {
        return unknown;
    }

    @Override
    public void write(Object value, DataOutputView out) throws IOException {
        switch (this) {
            case BOOLEAN -> out.writeBoolean((Boolean) value);
            case BYTE -> out.writeByte((Byte) value);
            case CHAR -> out.writeChar((Character) value);
            case SHORT -> out.writeShort((Short) value);
            case INT -> out.writeInt((Integer) value);
            case LONG -> out.writeLong((Long) value);
            case FLOAT -> out.writeFloat((Float) value);
            case DOUBLE -> out.writeDouble((Double) value);
        }
    }

    @Override
    public Object read(DataInputView in) throws IOException {
        return switch (this) {
            case BOOLEAN -> in.readBoolean();
            case BYTE -> in.readByte();
            case CHAR -> in.readChar();
            case SHORT -> in.readShort();
            case INT -> in.readInt();
            case LONG -> in.readLong();
            case FLOAT -> in.readFloat();
            case DOUBLE -> in.readDouble();
        };
    }

    /** Arrays of this type, moved in one piece. */
    Codec arrays() {
        return new Codec() {
            @Override
            public void write(Object array, DataOutputView out) throws IOException {
                out.writeInt(Array.getLength(array));
                if (array instanceof float[] floats) {
                    // The large buffers are of floats, and their spare room is zero.
                    int used = floats.length;
                    while (used > 0 && Float.floatToRawIntBits(floats[used - 1]) == 0) {
                        used--;
                    }
                    out.writeInt(used);
                    out.write(toBytes(array, used));
                } else {
                    out.write(toBytes(array, Array.getLength(array)));
                }
            }

            @Override
            public Object read(DataInputView in) throws IOException {
                int length = in.readInt();
                byte[] packed = new byte[(type == float.class ? in.readInt() : length) * bytes];
                in.readFully(packed);
                return fromBytes(packed, length);
            }

            @Override
            public Object copy(Object array) {
                int length = Array.getLength(array);
                Object copy = Array.newInstance(type, length);
                System.arraycopy(array, 0, copy, 0, length);
                return copy;
            }
        };
    }

    private byte[] toBytes(Object array, int count) {
        if (this == BYTE) {
            return (byte[]) array;
        }
        ByteBuffer buffer = ByteBuffer.allocate(count * bytes).order(ByteOrder.LITTLE_ENDIAN);
        switch (this) {
            case CHAR -> buffer.asCharBuffer().put((char[]) array);
            case SHORT -> buffer.asShortBuffer().put((short[]) array);
            case INT -> buffer.asIntBuffer().put((int[]) array);
            case LONG -> buffer.asLongBuffer().put((long[]) array);
            case FLOAT -> buffer.asFloatBuffer().put((float[]) array, 0, count);
            case DOUBLE -> buffer.asDoubleBuffer().put((double[]) array);
            default -> {
                for (boolean value : (boolean[]) array) {
                    buffer.put((byte) (value ? 1 : 0));
                }
            }
        }
        return buffer.array();
    }

    private Object fromBytes(byte[] packed, int length) {
        if (this == BYTE) {
            return packed;
        }
        Object array = Array.newInstance(type, length);
        ByteBuffer buffer = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
        switch (this) {
            case CHAR -> buffer.asCharBuffer().get((char[]) array);
            case SHORT -> buffer.asShortBuffer().get((short[]) array);
            case INT -> buffer.asIntBuffer().get((int[]) array);
            case LONG -> buffer.asLongBuffer().get((long[]) array);
            case FLOAT -> buffer.asFloatBuffer().get((float[]) array, 0, packed.length / bytes);
            case DOUBLE -> buffer.asDoubleBuffer().get((double[]) array);
            default -> {
                for (int i = 0; i < packed.length; i++) {
                    ((boolean[]) array)[i] = packed[i] != 0;
                }
            }
        }
        return array;
    }
}
