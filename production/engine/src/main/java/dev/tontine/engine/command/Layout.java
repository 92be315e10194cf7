package dev.tontine.engine.command;

/**
 * What is checked of a command before its fields are read. It is a record because the JIT compiler treats the fields of
 * a constant record as constants.
 *
 * @param header the command's header in its first version, as one word
 * @param length the command's length with that header, or -1 if it has a repeating group
 * @param roles a bit for each role that may send the command
 * @param symbolAt the offset of the symbol, or {@link #ABSENT}
 * @param firmAt the offset of the firm, or {@link #ABSENT}
 * @param idAt the offset of the order id, or {@link #ABSENT}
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
