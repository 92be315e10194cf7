package dev.tontine.engine.command;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.InstrumentSet;
import dev.tontine.engine.book.RiskLimits;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.risk.RiskChecks;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.DeclareFirmDecoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.KillSwitchDecoder;
import dev.tontine.schema.MassCancelDecoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RestrictSymbolDecoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SetRiskLimitsDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Name;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Declaring a firm, setting its risk limits, and taking its orders out. */
final class FirmCommands {
    private static final Rejection TOO_MANY_SYMBOLS = Rejects.full(RejectDetail.MAX_RESTRICTED_SYMBOLS);

    private final Command command;
    private final Rules rules;
    private final Venue venue;
    private final DeclareFirmDecoder declaration = new DeclareFirmDecoder();
    private final SetRiskLimitsDecoder risk = new SetRiskLimitsDecoder();
    private final RestrictSymbolDecoder restriction = new RestrictSymbolDecoder();
    private final KillSwitchDecoder kill = new KillSwitchDecoder();
    private final MassCancelDecoder mass = new MassCancelDecoder();

    FirmCommands(Command command, Rules rules) {
        this.command = command;
        this.rules = rules;
        venue = rules.venue;
        declaration.wrap(command.body, 0, DeclareFirmDecoder.BLOCK_LENGTH, DeclareFirmDecoder.SCHEMA_VERSION);
        risk.wrap(command.body, 0, SetRiskLimitsDecoder.BLOCK_LENGTH, SetRiskLimitsDecoder.SCHEMA_VERSION);
        restriction.wrap(command.body, 0, RestrictSymbolDecoder.BLOCK_LENGTH, RestrictSymbolDecoder.SCHEMA_VERSION);
        kill.wrap(command.body, 0, KillSwitchDecoder.BLOCK_LENGTH, KillSwitchDecoder.SCHEMA_VERSION);
        mass.wrap(command.body, 0, MassCancelDecoder.BLOCK_LENGTH, MassCancelDecoder.SCHEMA_VERSION);
    }

    @Nullable
    Rejection declare() {
        Name name = command.nameAt(0, Command.NAME_LENGTH);
        Flag marketMaker = declaration.marketMaker();
        if (!Text.isWellFormed(name) || name.equals(RuleSettings.NO_ONE)) {
            return Rejects.UNKNOWN_FIRM;
        } else if (marketMaker == Flag.SBE_UNKNOWN) {
            return Rejects.BAD_SETTING;
        } else if (command.firm() == null && venue.firms.size() >= venue.maxFirms) {
            return Rejects.TOO_MANY_FIRMS;
        }
        Firm firm = venue.declare(name);
        if (marketMaker != Flag.NULL_VAL && firm.marketMaker != (marketMaker == Flag.YES)) {
            firm.marketMaker = !firm.marketMaker;
            venue.orders.review(firm);
        }
        rules.events.settings.firmSet(firm);
        return null;
    }

    @Nullable
    Rejection setRiskLimits() {
        Firm firm = command.firm();
        if (firm == null) {
            return Rejects.UNKNOWN_FIRM;
        }
        RiskLimits old = firm.risk != null ? firm.risk : new RiskLimits();
        long value = Values.orElse(risk.maxOrderValue(), old.maxOrderValueMicros());
        long exposure = Values.orElse(risk.maxExposure(), old.maxExposureMicros());
        int qty = Values.orElse(risk.maxOrderQty(), old.maxOrderQty);
        int band = Values.orElse(risk.priceBandBps(), old.priceBandBps);
        int rate = Values.orElse(risk.maxOrdersPerSecond(), old.maxOrdersPerSecond);
        boolean inRange = (value | exposure | qty | band | rate) >= 0 && band <= RiskChecks.MAX_BAND_BPS;
        if (!inRange || risk.noShortSales() == Flag.SBE_UNKNOWN) {
            return Rejects.BAD_SETTING;
        }
        RiskLimits limits = limitsOf(firm);
        limits.setValueLimits(value, exposure);
        limits.maxOrderQty = qty;
        limits.priceBandBps = band;
        limits.maxOrdersPerSecond = rate;
        if (risk.noShortSales() != Flag.NULL_VAL) {
            limits.noShortSales = risk.noShortSales() == Flag.YES;
        }
        rules.events.settings.riskLimitsSet(firm, limits);
        return null;
    }

    @Nullable
    Rejection restrictSymbol() {
        Instrument instrument = command.instrument();
        Firm firm = command.firm();
        boolean restricted = restriction.state() == Flag.YES;
        if (instrument == null || firm == null) {
            return instrument == null ? Rejection.UNKNOWN_SYMBOL : Rejects.UNKNOWN_FIRM;
        } else if (!Values.isFlag(restriction.state())) {
            return Rejects.BAD_SETTING;
        }
        InstrumentSet symbols = limitsOf(firm).restricted;
        if (restricted && symbols.size() >= RiskLimits.MAX_RESTRICTED_SYMBOLS && !symbols.contains(instrument.index)) {
            return TOO_MANY_SYMBOLS;
        }
        symbols.set(instrument.index, restricted);
        rules.events.settings.symbolRestricted(instrument, firm, restricted);
        return null;
    }

    @Nullable
    Rejection killSwitch() {
        Firm firm = command.firm();
        boolean thrown = kill.state() == Flag.YES;
        if (firm == null || !Values.isFlag(kill.state())) {
            return firm == null ? Rejects.UNKNOWN_FIRM : Rejects.BAD_SETTING;
        } else if (!thrown && command.actor().role() != Role.OPERATOR) {
            return Rejects.ROLE;
        }
        limitsOf(firm).killed = thrown;
        rules.events.settings.killSwitchSet(firm, thrown);
        if (thrown) {
            rules.massCancellation.cancel(List.of(firm), any -> true, CancelReason.KILL_SWITCH, Rule.RSK_9);
        }
        return null;
    }

    @Nullable
    Rejection massCancel() {
        Instrument only = command.instrument();
        Firm firm = command.firm();
        Side side = mass.side();
        int login = mass.login();
        boolean anyLogin = login == MassCancelDecoder.loginNullValue();
        boolean disconnected = mass.disconnected() == Flag.YES;
        // An operator's login may have entered orders for several firms.
        boolean anyFirm = !anyLogin && !command.namesFirm();
        if (only == null && !command.isEmptyAt(0, Command.SYMBOL_LENGTH)) {
            return Rejection.UNKNOWN_SYMBOL;
        } else if (firm == null && !anyFirm) {
            return Rejects.UNKNOWN_FIRM;
        } else if (side == Side.SBE_UNKNOWN || !Values.isFlag(mass.disconnected())) {
            return side == Side.SBE_UNKNOWN ? Rejection.invalid(RejectDetail.SIDE) : Rejects.BAD_SETTING;
        } else if (disconnected && command.actor().role() != Role.OPERATOR) {
            return Rejects.ROLE;
        }
        rules.massCancellation.cancel(
                firm != null ? List.of(firm) : firmsWithOrdersOf(login),
                order -> (anyLogin || order.login == login)
                        && (order.isComplex()
                                ? order.legs().stream().anyMatch(leg -> isOn(leg.side, only, side))
                                : isOn(order.side, only, side)),
                disconnected ? CancelReason.DISCONNECT : CancelReason.USER,
                disconnected ? Rule.RSK_10 : Rule.RSK_8);
        return null;
    }

    private static boolean isOn(BookSide book, @Nullable Instrument only, Side side) {
        return (only == null || book.instrument == only) && (side == Side.NULL_VAL || book.buy == (side == Side.BUY));
    }

    private List<Firm> firmsWithOrdersOf(int login) {
        return venue.firms.all().stream()
                .filter(firm -> firm.mayHaveOrdersOf(login))
                .toList();
    }

    private RiskLimits limitsOf(Firm firm) {
        RiskLimits limits = firm.risk;
        if (limits == null) {
            limits = new RiskLimits();
            firm.risk = limits;
            venue.orders.review(firm);
        }
        return limits;
    }
}
