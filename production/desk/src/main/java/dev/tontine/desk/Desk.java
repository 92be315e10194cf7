package dev.tontine.desk;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.TontineException;
import dev.tontine.client.VenueCommands;
import dev.tontine.input.InputException;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.script.Plural;
import dev.tontine.script.Script;
import dev.tontine.script.ScriptLines;
import dev.tontine.transport.Values;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * An operator's commands. None assumes or declares a firm, and each returns what happened. Use it from one thread. A
 * method throws a {@link TontineException} if the venue does not answer.
 */
public final class Desk implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final int MAX_FIRM_LENGTH = 16;

    private final Commands commands = new Commands();
    private final VenueCommands venue = new VenueCommands();
    private final DeskLogin deskLogin;
    private final TontineClient client;
    private final StatusPoller poller;
    private CommandEffects effects = new CommandEffects();

    public Desk(DeskLogin deskLogin, BiFunction<ClientConfig, ReportListener, TontineClient> connect) {
        this.deskLogin = deskLogin;
        client = connect.apply(deskLogin.login().withNewReportsOnly(), new ReportListener() {
            @Override
            public void onReport(Report report) {
                if (report.request() != 0) {
                    report.dispatchTo(effects);
                }
            }
        });
        poller = new StatusPoller(client);
    }

    public TontineClient client() {
        return client;
    }

    public StatusPoller poller() {
        return poller;
    }

    /** The venue's status, with every instrument or only those that are halted or restricted. */
    public VenueStatus status(boolean allInstruments) {
        return poller.ask(allInstruments, TIMEOUT).orElseThrow(Desk::noAnswer);
    }

    public Result halt(String symbol) {
        return onSymbol(
                symbol,
                () -> venue.halt(symbol),
                () -> " is halted by an operator already",
                () -> Result.done(symbol + " is halted. Its orders stay on the book."));
    }

    public Result resume(String symbol) {
        return onSymbol(symbol, () -> venue.resume(symbol), () -> whyNotResumed(symbol), () -> {
            Optional<String> stillHalted = status(false).instrument(symbol).map(VenueStatus.Instrument::halt);
            String trading = effects.trades == 0
                    ? ""
                    : " It reopened with " + Plural.of(effects.trades, "trade") + " of "
                            + Plural.of(effects.shares, "share") + ".";
            return Result.done(stillHalted
                    .map(cause ->
                            "The operator's halt of " + symbol + " is over, but it is still halted: " + cause + ".")
                    .orElse(symbol + " is no longer halted." + trading));
        });
    }

    public Result kill(String firm) {
        return onFirm(
                firm,
                () -> call(commands.killSwitch(true).firm(firm)),
                () -> effects.withCancels("The kill switch of firm " + firm + " is on."));
    }

    public Result release(String firm) {
        if (firmNamed(firm).filter(known -> !known.killed()).isPresent()) {
            return Result.refused("not-killed", "the kill switch of firm " + firm + " is not on");
        }
        return onFirm(
                firm,
                () -> call(commands.killSwitch(false).firm(firm)),
                () -> Result.done("Firm " + firm + " may trade again."));
    }

    public Result cancel(String firm) {
        return onFirm(
                firm,
                () -> call(commands.massCancel().firm(firm)),
                () -> effects.withCancels("Firm " + firm + " may still send orders."));
    }

    /**
     * Changes some of a firm's risk limits.
     *
     * @param settings each {@code key=value}, as after {@code risk} in a script
     * @throws InputException if a setting is not a valid limit
     */
    public Result limit(String firm, List<String> settings) {
        settings.stream()
                .filter(each -> !each.matches("(?!(?i)firm=)[\\w-]+=[^\\s#\"']+"))
                .findFirst()
                .ifPresent(each -> {
                    throw new InputException(
                            InputException.quote(each) + " is not a limit, such as max-order-qty=5000");
                });
        Runnable send = () -> {
            try (Script script = Script.of(ScriptLines.NO_AUTO_DECLARE + "\nrisk firm=" + ScriptLines.value(firm) + " "
                    + String.join(" ", settings))) {
                script.forEachCommand(this::call);
            } catch (InputException e) {
                throw new InputException(String.valueOf(e.getMessage()).replaceFirst("^script, line \\d+: ", ""));
            }
        };
        return onFirm(
                firm,
                send,
                () -> Result.done("The limits of firm " + firm + " are now: "
                        + describe(firmNamed(firm).orElseThrow().limits()) + "."));
    }

    public Result bust(long trade) {
        call(venue.bust(trade));
        if (effects.detail == RejectDetail.TRADE) {
            return Result.refused(
                    "unknown-trade",
                    "trade " + trade
                            + " cannot be busted: it is not one of today's, or is busted already. The last trade is "
                            + status(false).venue().trades());
        }
        return unlessRejected(() -> Result.done("Trade " + trade + " is busted: " + effects.bust + "."));
    }

    public Result disconnect(String login) {
        VenueStatus status = status(false);
        List<VenueStatus.Session> logins = deskLogin.everyLogin(status);
        Optional<Long> session = logins.stream()
                .filter(each -> each.login().equals(login) && each.connected())
                .findAny()
                .map(VenueStatus.Session::session);
        if (!status.mayOperate()) {
            return notAnOperator();
        } else if (logins.stream().noneMatch(each -> each.login().equals(login))) {
            return Result.unknown(
                    "login",
                    login,
                    logins.stream().map(VenueStatus.Session::login).toList());
        } else if (session.isEmpty() || login.equals(deskLogin.login().login())) {
            return Result.refused(
                    "not-connected",
                    login + (session.isEmpty() ? " is not connected" : " is this command's own login"));
        } else if (status.venue().rulesVersion() < 2) {
            return Result.refused("needs-rules-2", "this needs version 2 of the rules; until then, remove the login");
        }
        if (poller.disconnectAndAsk(session.get(), TIMEOUT).isEmpty()) {
            throw noAnswer();
        }
        return Result.done(
                login
                        + " is disconnected. Its orders stay, unless it asked otherwise, and it may log in again until it is removed.");
    }

    /** A firm's limits in words. */
    public static String describe(Map<String, String> limits) {
        return limits.isEmpty()
                ? "none"
                : limits.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
    }

    @Override
    public void close() {
        client.close();
    }

    private String whyNotResumed(String symbol) {
        return status(false)
                .instrument(symbol)
                .filter(option -> "underlying".equals(option.halt()))
                .map(VenueStatus.Instrument::underlying)
                .map(stock -> " is halted with its stock, " + stock + ", and resumes with it")
                .orElse(" is not halted by an operator");
    }

    private Result onSymbol(
            String symbol,
            Supplier<MessageEncoderFlyweight> command,
            Supplier<String> ifNoChange,
            Supplier<Result> success) {
        if (isValidName(symbol, Name.MAX_LENGTH)) {
            call(command.get());
        }
        if (!isValidName(symbol, Name.MAX_LENGTH) || effects.reason == RejectReason.UNKNOWN_SYMBOL) {
            return Result.unknown(
                    "symbol",
                    symbol,
                    status(true).instruments().stream()
                            .map(VenueStatus.Instrument::symbol)
                            .toList());
        }
        return effects.detail == RejectDetail.HALT
                ? Result.refused("no-change", symbol + ifNoChange.get())
                : unlessRejected(success);
    }

    private Result onFirm(String firm, Runnable send, Supplier<Result> success) {
        if (isValidName(firm, MAX_FIRM_LENGTH)) {
            send.run();
        }
        if (!isValidName(firm, MAX_FIRM_LENGTH) || effects.detail == RejectDetail.FIRM) {
            return Result.unknown(
                    "firm",
                    firm,
                    status(false).firms().stream().map(VenueStatus.Firm::firm).toList());
        }
        return unlessRejected(success);
    }

    private Result unlessRejected(Supplier<Result> success) {
        if (effects.reason == RejectReason.NULL_VAL) {
            return success.get();
        } else if (effects.reason == RejectReason.NOT_ALLOWED) {
            return notAnOperator();
        }
        String cause = Values.word(effects.reason)
                + (effects.detail == RejectDetail.NONE ? "" : " " + Values.word(effects.detail));
        return Result.refused(Values.word(effects.reason), "the venue rejected it: " + cause);
    }

    private Result notAnOperator() {
        return Result.refused(
                "not-allowed",
                "that needs an operator's login, which " + deskLogin.login().login() + " is not");
    }

    private Optional<VenueStatus.Firm> firmNamed(String firm) {
        return status(false).firms().stream()
                .filter(each -> each.firm().equals(firm))
                .findAny();
    }

    private void call(MessageEncoderFlyweight command) {
        call(command.buffer(), 0, Framing.HEADER_LENGTH + command.encodedLength());
    }

    private void call(DirectBuffer command, int offset, int length) {
        // A command that timed out may still be on its way, and its events must not be counted for this command.
        boolean taken = client.pollUntil(
                () -> client.lastAnswered() == client.lastRequest()
                        && client.send(command, offset, length) != TontineClient.BACK_PRESSURED,
                TIMEOUT);
        effects = new CommandEffects();
        if (!taken || !client.pollUntil(() -> client.lastAnswered() == client.lastRequest(), TIMEOUT)) {
            throw new TontineException("the venue did not answer within 30 s; the command "
                    + (taken ? "may yet be applied" : "was not sent"));
        }
    }

    /** Refuses an empty name too, which the venue would take for the sender's own firm. */
    private static boolean isValidName(String name, int maxLength) {
        return name.length() <= maxLength && name.matches("[ -~]+");
    }

    private static TontineException noAnswer() {
        return new TontineException("the venue did not answer within 30 s: it has no leader, or one of 0.1.0");
    }
}
