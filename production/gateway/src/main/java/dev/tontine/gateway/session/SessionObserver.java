package dev.tontine.gateway.session;

/** Receives the events of one session that an operator would want logged. */
public interface SessionObserver {
    /** The session has logged on or ended. */
    void onStatusChange(String status);

    /** The firm has rejected one of our messages. The description has only numbers, so it is safe to log. */
    void onRejectedByFirm(String description);
}
