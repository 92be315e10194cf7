package dev.tontine.client;

/** A setting is missing or wrong. The message names the file and line, where there is one. */
public final class ConfigException extends TontineException {
    /**
     * Makes one.
     *
     * @param message what is wrong, and where
     */
    public ConfigException(String message) {
        super(message);
    }
}
