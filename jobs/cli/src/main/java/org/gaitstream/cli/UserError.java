package org.gaitstream.cli;

/** Something that the user can put right. The message says how, and is all that they see. */
final class UserError extends RuntimeException {
    private static final long serialVersionUID = 1;

    UserError(String message) {
        super(message);
    }
}
