package dev.tontine.desk;

import dev.tontine.schema.Phase;
import dev.tontine.schema.session.FirmStandingDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.InstrumentConditionsDecoder;
import dev.tontine.schema.session.InstrumentStandingDecoder;
import dev.tontine.schema.session.LoginStandingDecoder;
import dev.tontine.schema.session.MessageHeaderDecoder;
import dev.tontine.schema.session.PhaseStandingDecoder;
import dev.tontine.schema.session.StandingPageDecoder;
import dev.tontine.schema.session.VenueStandingDecoder;
import dev.tontine.schema.text.Prices;
import dev.tontine.transport.Values;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Puts the pages of one answer together. */
final class VenueStatusReader {
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final List<VenueStatus.PhaseChange> schedule = new ArrayList<>();
    private final List<VenueStatus.Instrument> instruments = new ArrayList<>();
    private final List<VenueStatus.Firm> firms = new ArrayList<>();
    private final List<VenueStatus.Session> sessions = new ArrayList<>();
    private VenueStatus.@Nullable Venue venue;
    private boolean whole;
    private int nextPage;

    final long id;
    final long askedNs = System.nanoTime();
    long firstPageNs;
    long lastPageNs = askedNs;

    VenueStatusReader(long id) {
        this.id = id;
    }

    /** Takes any message, and passes over those that are not this answer's next page. */
    void onMessage(DirectBuffer buffer, int offset, int length) {
        if (Framing.templateId(buffer, offset) != StandingPageDecoder.TEMPLATE_ID) {
            return;
        }
        StandingPageDecoder page = new StandingPageDecoder().wrapAndApplyHeader(buffer, offset, header);
        if (page.inquiry() == id && page.page() == nextPage && !whole) {
            lastPageNs = System.nanoTime();
            firstPageNs = nextPage++ == 0 ? lastPageNs : firstPageNs;
            whole = page.last() != 0;
            for (int at = page.limit() + StandingPageDecoder.recordsHeaderLength();
                    at < offset + length;
                    at += Framing.messageLength(buffer, at)) {
                read(page, buffer, at);
            }
        }
    }

    Optional<VenueStatus> answer() {
        return venue == null || !whole
                ? Optional.empty()
                : Optional.of(new VenueStatus(venue, schedule, instruments, firms, sessions));
    }

    private void read(StandingPageDecoder page, DirectBuffer buffer, int at) {
        switch (Framing.templateId(buffer, at)) {
            case VenueStandingDecoder.TEMPLATE_ID ->
                venue = venueOf(new VenueStandingDecoder().wrapAndApplyHeader(buffer, at, header), page);
            case PhaseStandingDecoder.TEMPLATE_ID -> {
                PhaseStandingDecoder change = new PhaseStandingDecoder().wrapAndApplyHeader(buffer, at, header);
                schedule.add(
                        new VenueStatus.PhaseChange(timeOf(change.timeNs()), Values.word(Phase.get(change.phase()))));
            }
            case InstrumentStandingDecoder.TEMPLATE_ID ->
                instruments.add(instrumentOf(new InstrumentStandingDecoder().wrapAndApplyHeader(buffer, at, header)));
            case FirmStandingDecoder.TEMPLATE_ID ->
                firms.add(firmOf(new FirmStandingDecoder().wrapAndApplyHeader(buffer, at, header)));
            case LoginStandingDecoder.TEMPLATE_ID ->
                sessions.add(sessionOf(new LoginStandingDecoder().wrapAndApplyHeader(buffer, at, header)));
            default -> {}
        }
    }

    private static VenueStatus.Venue venueOf(VenueStandingDecoder it, StandingPageDecoder page) {
        return new VenueStatus.Venue(
                timeOf(it.timeNs()),
                it.day(),
                Values.word(Phase.get(it.phase())),
                it.phasesToCome(),
                it.rulesVersion(),
                it.agreedRulesVersion(),
                it.breakerLevel(),
                it.instruments(),
                it.liveOrders(),
                it.requests(),
                it.trades(),
                page.leader(),
                page.term(),
                Values.word(it.role()),
                it.firm());
    }

    private static VenueStatus.Instrument instrumentOf(InstrumentStandingDecoder it) {
        InstrumentConditionsDecoder is = it.conditions();
        return new VenueStatus.Instrument(it.symbol(), is.halted() ? causeOf(is) : null, is.shortSaleRestricted(), null);
    }

    private static String causeOf(InstrumentConditionsDecoder halt) {
        if (halt.haltedByOperator()) {
            return "operator";
        } else if (halt.paused()) {
            return "pause";
        } else if (halt.expired()) {
            return "expired";
        }
        return halt.heldByBreaker() ? "breaker" : "underlying";
    }

    private static VenueStatus.Firm firmOf(FirmStandingDecoder it) {
        Map<String, String> limits = new LinkedHashMap<>();
        limits.put("max-order-qty", Integer.toString(it.maxOrderQty()));
        limits.put("max-order-value", Prices.format(it.maxOrderValue()));
        limits.put("max-exposure", Prices.format(it.maxExposure()));
        limits.put("price-band-bps", Integer.toString(it.priceBandBps()));
        limits.put("max-orders-per-second", Integer.toString(it.maxOrdersPerSecond()));
        limits.put("no-short-sales", it.conditions().noShortSales() ? "yes" : "0");
        limits.put("restricted-symbols", Integer.toString(it.restrictedSymbols()));
        limits.values().removeIf(value -> value.matches("[0.]+"));
        return new VenueStatus.Firm(
                it.firm(),
                it.conditions().marketMaker(),
                it.conditions().killed(),
                it.exposure() < 0 ? null : Prices.format(it.exposure()),
                limits);
    }

    private static VenueStatus.Session sessionOf(LoginStandingDecoder it) {
        boolean connected = it.sessionId() >= 0;
        return new VenueStatus.Session(
                it.login(),
                Values.word(it.role()),
                it.firm(),
                connected,
                connected ? it.sessionId() : null,
                it.sinceNs() == 0 ? null : timeOf(it.sinceNs()),
                it.options().throughGateway() ? "fix" : "sdk",
                it.requests(),
                it.reportsBehind());
    }

    private static String timeOf(long timeNs) {
        return Instant.EPOCH.plusNanos(timeNs).truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
