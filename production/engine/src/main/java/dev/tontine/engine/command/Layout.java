package dev.tontine.engine.command;

/**
 * What is checked of a command before its fields are read. It is a record so that the compiler can take a constant's
 * parts as constants too.
 *
 * @param header its header in its first version, as one word
 * @param length its length with that header, or -1 if it has a repeating group
 * @param roles a bit for each role that may send it
 * @param symbolAt the offset of its symbol, or {@link #ABSENT}
 * @param firmAt the same for its firm
 * @param idAt the same for its order id
 */
record Layout(long header, int length, int roles, int symbolAt, int firmAt, int idAt) {
    static final int ABSENT = -1;

    /** Whether a message is this command, exactly as its first version has it. */
    boolean describes(long messageHeader, int messageLength) {
        return messageHeader == header && messageLength == length;
    }

    int templateId() {
        return Frames.templateIdOf(header);
    }
}
