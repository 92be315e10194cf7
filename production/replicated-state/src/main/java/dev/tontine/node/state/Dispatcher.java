package dev.tontine.node.state;

import dev.tontine.engine.CommandFilter;
import dev.tontine.engine.Engine;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Runs commands and scheduled changes through the engine, after telling the router and the observer what caused them. */
final class Dispatcher {
    final Engine engine;
    final RulesGate rulesGate;
    private final Logins logins;
    private final EventRouter router;
    private final ExchangeObserver observer;
    private final NodeMessages messages = new NodeMessages();
    private final CommandCompleter completer;

    Dispatcher(Engine engine, Logins logins, EventRouter router, ExchangeObserver observer) {
        this.engine = engine;
        rulesGate = new RulesGate(engine);
        completer = new CommandCompleter(engine.venue());
        this.logins = logins;
        this.router = router;
        this.observer = observer;
    }

    /** Applies the commands of a batch that a filter admits. The filter calls {@link #beginNextRequest} for each. */
    void applyRequests(Login login, long timeNs, UnsafeBuffer batch, int length, CommandFilter filter) {
        engine.applyAll(login.sender.actor(), timeNs, batch.byteArray(), 0, length, filter);
        endRequest();
    }

    void beginNextRequest(Login login, long timeNs, UnsafeBuffer command, int offset, int length) {
        countRequest(login, timeNs);
        announce(login, timeNs, command, offset, length);
    }

    /**
     * Once a login's {@code Note} is accepted, later ones are too: lowering the rules on an empty venue must not change
     * how a gateway's requests are counted.
     */
    boolean acceptsNotesFrom(Login login) {
        return login.noteTaken || engine.rulesVersion() >= Note.RULES_VERSION;
    }

    /** Begins a login's next request with a valid {@code Note}. If it has a command, {@link #beginNotedCommand} follows. */
    void beginNote(Login login, long timeNs, Note note) {
        countRequest(login, timeNs);
        if (!login.isFiltered()) {
            if (!login.noteTaken) {
                router.trackOrdersOf(login, engine.venue());
            }
            login.noteTaken = true;
            login.throughGateway = true;
            router.regroup();
        }
        deliverNote(login, note);
    }

    void beginNotedCommand(Login login, long timeNs, Note note, UnsafeBuffer command, int offset, int length) {
        completer.complete(note, command, offset, length);
        announce(login, timeNs, command, offset, length);
    }

    /** Applies a login's next request, which has a {@code NotedRequest}'s header. The engine rejects a malformed one. */
    void applyNotedRequest(Login login, long timeNs, Note note, UnsafeBuffer request, int length) {
        if (engine.rulesVersion() < Note.NOTED_REQUEST_RULES_VERSION || !note.wrapNotedRequest(request, length)) {
            applyAlone(login, timeNs, request, length);
            return;
        }
        countRequest(login, timeNs);
        login.throughGateway = true;
        deliverNote(login, note);
        int commandAt = note.commandAt();
        if (commandAt < length) {
            beginNotedCommand(login, timeNs, note, request, commandAt, length - commandAt);
            engine.apply(login.sender.actor(), timeNs, request, commandAt, length - commandAt);
        }
        endRequest();
    }

    /** Applies a login's next request outside any batch. */
    void applyAlone(Login login, long timeNs, UnsafeBuffer request, int length) {
        beginNextRequest(login, timeNs, request, 0, length);
        engine.apply(login.sender.actor(), timeNs, request, 0, length);
        endRequest();
    }

    /** Called once all of a request's events have been routed. */
    void endRequest() {
        logins.trim();
    }

    void declareFirm(Name firm, long timeNs) {
        applyOwn(messages.declareFirm(firm), timeNs);
    }

    void cancelOnDisconnect(Login login, long timeNs) {
        applyOwn(messages.cancelOnDisconnect(login.sender.actor()), timeNs);
    }

    void runSchedule(long timeNs) {
        if (engine.nextScheduledTimeNs() <= timeNs) {
            observer.onScheduleDue(timeNs);
            router.begin(null, 0, timeNs);
            engine.advanceTo(timeNs);
            logins.trim();
        }
    }

    /** Rejects a message that holds no readable request. The engine never sees the message. */
    void reject(Login login, RejectDetail detail, long timeNs) {
        router.begin(null, 0, timeNs);
        router.deliver(login, messages.rejected(detail), 0);
        logins.trim();
    }

    /** A request is counted before it is applied, so that a command that makes the engine throw is not retried for ever. */
    private void countRequest(Login login, long timeNs) {
        router.begin(login, ++login.lastRequest, timeNs);
    }

    private void deliverNote(Login login, Note note) {
        login.sendsNotes = true;
        observer.onNote(login.sender, login.lastRequest, note.bytes, note.noteAt, note.noteLength);
        router.deliverNote(login, note.asReport(login, engine.tradingDay()), note.options.shared());
    }

    private void announce(Login login, long timeNs, UnsafeBuffer command, int offset, int length) {
        rulesGate.screen(login.role, command, offset, length);
        observer.onCommand(login.sender, login.lastRequest, timeNs, command, offset, length);
    }

    private void applyOwn(DirectBuffer command, long timeNs) {
        router.begin(null, 0, timeNs);
        int length = Framing.messageLength(command, 0);
        observer.onCommand(Sender.NODE, 0, timeNs, command, 0, length);
        engine.apply(Sender.NODE.actor(), timeNs, command, 0, length);
        logins.trim();
    }
}
