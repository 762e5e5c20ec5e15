package org.gaitstream.schemas;

/** The bytes are not a record that the codec can read. */
public final class WireException extends Exception {
    private static final long serialVersionUID = 1;

    public enum Fault {
        MALFORMED,
        OVERSIZED,
        UNKNOWN_SCHEMA
    }

    private final Fault fault;

    WireException(Fault fault, String message) {
        super(message);
        this.fault = fault;
    }

    public Fault fault() {
        return fault;
    }
}
