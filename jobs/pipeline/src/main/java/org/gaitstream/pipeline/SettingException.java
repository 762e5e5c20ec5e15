package org.gaitstream.pipeline;

/** A setting is refused. The message is meant for the user, and there is no cause, which might quote a secret. */
final class SettingException extends RuntimeException {
    private static final long serialVersionUID = 1;

    SettingException(String message) {
        super(message);
    }
}
