package dev.tontine.client;

/** A setting is missing or wrong. The message names the file and line, where there is one. */
public final class ConfigException extends TontineException {
    /** Creates the exception, with a message that says what is wrong and where. */
    public ConfigException(String message) {
        super(message);
    }
}
