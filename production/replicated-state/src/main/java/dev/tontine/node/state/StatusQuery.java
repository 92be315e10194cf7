package dev.tontine.node.state;

import dev.tontine.engine.book.ExposureCalculator;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.RiskLimits;
import dev.tontine.engine.book.Venue;
import dev.tontine.schema.session.FirmStandingEncoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.InstrumentStandingEncoder;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.LoginStandingEncoder;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.OptionStandingEncoder;
import dev.tontine.schema.session.PhaseStandingEncoder;
import dev.tontine.schema.session.VenueStandingEncoder;
import java.util.List;
import java.util.Optional;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * The answer to one {@code Inquiry}, a page at a time. Each page is read from the current state, between log entries, and
 * is small enough that no order waits for it.
 */
final class StatusQuery {
    private static final int PAGE_BYTES = 16 * 1024;
    private static final int MAX_RECORD_BYTES = 128;
    private static final int MAX_READS_PER_PAGE = 2000;
    private static final int MAX_ORDERS_READ = 20_000;
    private static final int MAX_PHASES = 10;

    final UnsafeBuffer page = new UnsafeBuffer(new byte[PAGE_BYTES]);
    final long id;
    int pageNumber;
    int length;

    private final UnsafeBuffer record = new UnsafeBuffer(new byte[MAX_RECORD_BYTES]);
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final ExposureCalculator exposures = new ExposureCalculator(MAX_ORDERS_READ);
    private final Exchange exchange;
    private final Venue venue;
    private final List<Login> logins;
    private final Login requester;
    private final boolean allInstruments;
    private int nextInstrument;
    private int nextFirm;
    private int nextLogin;

    /** Writes the first page. */
    StatusQuery(Exchange exchange, Logins logins, Login requester) {
        this.exchange = exchange;
        this.logins = logins.all();
        this.requester = requester;
        venue = exchange.engine().venue();
        id = requester.inquiry;
        allInstruments = requester.wantsAllInstruments;
        addVenue();
        venue.schedule.stream()
                .limit(MAX_PHASES)
                .forEachOrdered(change -> add(start(new PhaseStandingEncoder())
                        .timeNs(change.timeNs())
                        .phase(change.phase().value())));
    }

    boolean isOnLastPage() {
        return nextInstrument == venue.instruments.size()
                && nextFirm == venue.firms.size()
                && nextLogin == logins.size();
    }

    void nextPage() {
        pageNumber++;
        length = 0;
        for (int read = 0;
                read < MAX_READS_PER_PAGE && length + MAX_RECORD_BYTES <= PAGE_BYTES && !isOnLastPage();
                read++) {
            if (nextInstrument < venue.instruments.size()) {
                addInstrument(venue.instruments.get(nextInstrument++));
            } else if (nextFirm < venue.firms.size()) {
                addFirm(venue.firms.get(nextFirm++));
            } else {
                addLogin(logins.get(nextLogin++));
            }
        }
    }

    private void addVenue() {
        VenueStandingEncoder status = start(new VenueStandingEncoder())
                .timeNs(exchange.timeNs())
                .day(venue.day)
                .rulesVersion(venue.rulesVersion)
                .agreedRulesVersion(exchange.agreedRulesVersion())
                .instruments(venue.instruments.size())
                .phasesToCome(venue.schedule.size())
                .phase(venue.phase.value())
                .breakerLevel((short) venue.breaker.level)
                .role(requester.role)
                .firm(requester.firm.toString());
        if (seesAll()) {
            status.requests(logins.stream()
                            .mapToLong(login -> login.lastRequest)
                            .sum())
                    .liveOrders(venue.orders.live());
        } else {
            status.liveOrders(Optional.ofNullable(venue.firms.find(requester.firm))
                    .map(firm -> firm.liveOrders)
                    .orElse(0));
        }
        add(status.trades(venue.trades.next() - 1));
    }

    private void addInstrument(Instrument instrument) {
        if (allInstruments || instrument.halted || instrument.isShortSaleRestricted()) {
            InstrumentStandingEncoder status =
                    start(new InstrumentStandingEncoder()).symbol(instrument.name.toString());
            status.conditions()
                    .halted(instrument.halted)
                    .haltedByOperator(instrument.haltedByOperator)
                    .paused(instrument.isPaused())
                    .expired(instrument.ended)
                    .heldByBreaker(venue.breaker.halts)
                    .shortSaleRestricted(instrument.isShortSaleRestricted());
            add(status);
            if (instrument.halted && !instrument.settings.underlying.isEmpty()) {
                add(start(new OptionStandingEncoder()).underlying(instrument.settings.underlying.toString()));
            }
        }
    }

    private void addFirm(Firm firm) {
        if (seesAll() || firm.name.equals(requester.firm)) {
            RiskLimits limits = firm.risk == null ? new RiskLimits() : firm.risk;
            FirmStandingEncoder status = start(new FirmStandingEncoder())
                    .firm(firm.name.toString())
                    .exposure(exposures.exposureOf(firm))
                    .maxExposure(limits.maxExposureMicros())
                    .maxOrderValue(limits.maxOrderValueMicros())
                    .maxOrderQty(limits.maxOrderQty)
                    .priceBandBps(limits.priceBandBps)
                    .maxOrdersPerSecond(limits.maxOrdersPerSecond)
                    .restrictedSymbols(limits.restricted.size());
            status.conditions()
                    .marketMaker(firm.marketMaker)
                    .killed(limits.killed)
                    .noShortSales(limits.noShortSales);
            add(status);
        }
    }

    private void addLogin(Login login) {
        if (seesAll() || login == requester || (!requester.firm.isEmpty() && login.firm.equals(requester.firm))) {
            LoginStandingEncoder status = start(new LoginStandingEncoder())
                    .login(login.sender.login())
                    .firm(login.firm.toString())
                    .sessionId(login.sessionId)
                    .sinceNs(login.sinceNs)
                    .requests(login.lastRequest)
                    .reportsBehind(login.history.lastReport() - login.history.acknowledged())
                    .role(login.role);
            status.options().throughGateway(login.throughGateway);
            add(status);
        }
    }

    private boolean seesAll() {
        return requester.role == LoginRole.OPERATOR || requester.seesEverything();
    }

    private <E extends MessageEncoderFlyweight> E start(E encoder) {
        return Framing.start(encoder, record, header);
    }

    private void add(MessageEncoderFlyweight written) {
        page.putBytes(length, record, 0, Framing.HEADER_LENGTH + written.encodedLength());
        length += Framing.HEADER_LENGTH + written.encodedLength();
    }
}
