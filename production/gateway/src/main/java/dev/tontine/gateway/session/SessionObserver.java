package dev.tontine.gateway.session;

/** Is told what an operator would want to know of one session. */
public interface SessionObserver {
    /** It has logged on, or has ended. */
    void onNews(String news);

    /** The firm has rejected a message of ours. The description has only numbers of the firm's. */
    void onRejectedByFirm(String description);
}
