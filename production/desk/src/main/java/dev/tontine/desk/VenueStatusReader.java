package dev.tontine.desk;

import dev.tontine.schema.Phase;
import dev.tontine.schema.session.FirmStandingDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.InstrumentConditionsDecoder;
import dev.tontine.schema.session.InstrumentStandingDecoder;
import dev.tontine.schema.session.LoginStandingDecoder;
import dev.tontine.schema.session.MessageHeaderDecoder;
import dev.tontine.schema.session.OptionStandingDecoder;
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

/** Assembles a {@link VenueStatus} from the pages that answer one inquiry. */
final class VenueStatusReader {
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final List<VenueStatus.PhaseChange> schedule = new ArrayList<>();
    private final List<VenueStatus.Instrument> instruments = new ArrayList<>();
    private final List<VenueStatus.Firm> firms = new ArrayList<>();
    private final List<VenueStatus.Session> sessions = new ArrayList<>();
    private VenueStatus.@Nullable Venue venue;
    private boolean complete;
    private int nextPage;

    final long id;
    final long askedNs = System.nanoTime();
    long firstPageNs;
    long lastPageNs = askedNs;

    VenueStatusReader(long id) {
        this.id = id;
    }

    /** Takes any message, and ignores all but the next page of this answer. */
    void onMessage(DirectBuffer buffer, int offset, int length) {
        if (Framing.templateId(buffer, offset) != StandingPageDecoder.TEMPLATE_ID) {
            return;
        }
        StandingPageDecoder page = new StandingPageDecoder().wrapAndApplyHeader(buffer, offset, header);
        if (page.inquiry() == id && page.page() == nextPage && !complete) {
            lastPageNs = System.nanoTime();
            firstPageNs = nextPage++ == 0 ? lastPageNs : firstPageNs;
            complete = page.last() != 0;
            for (int at = page.limit() + StandingPageDecoder.recordsHeaderLength();
                    at < offset + length;
                    at += Framing.messageLength(buffer, at)) {
                read(page, buffer, at);
            }
        }
    }

    Optional<VenueStatus> answer() {
        return venue == null || !complete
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
            case OptionStandingDecoder.TEMPLATE_ID -> {
                String underlying = new OptionStandingDecoder()
                        .wrapAndApplyHeader(buffer, at, header)
                        .underlying();
                VenueStatus.Instrument option = instruments.remove(instruments.size() - 1);
                instruments.add(new VenueStatus.Instrument(
                        option.symbol(), option.halt(), option.shortSaleRestricted(), underlying));
            }
            case FirmStandingDecoder.TEMPLATE_ID ->
                firms.add(firmOf(new FirmStandingDecoder().wrapAndApplyHeader(buffer, at, header)));
            case LoginStandingDecoder.TEMPLATE_ID ->
                sessions.add(sessionOf(new LoginStandingDecoder().wrapAndApplyHeader(buffer, at, header)));
            default -> {}
        }
    }

    private static VenueStatus.Venue venueOf(VenueStandingDecoder decoder, StandingPageDecoder page) {
        return new VenueStatus.Venue(
                timeOf(decoder.timeNs()),
                decoder.day(),
                Values.word(Phase.get(decoder.phase())),
                decoder.phasesToCome(),
                decoder.rulesVersion(),
                decoder.agreedRulesVersion(),
                decoder.breakerLevel(),
                decoder.instruments(),
                decoder.liveOrders(),
                decoder.requests(),
                decoder.trades(),
                page.leader(),
                page.term(),
                Values.word(decoder.role()),
                decoder.firm());
    }

    private static VenueStatus.Instrument instrumentOf(InstrumentStandingDecoder decoder) {
        InstrumentConditionsDecoder conditions = decoder.conditions();
        return new VenueStatus.Instrument(
                decoder.symbol(),
                conditions.halted() ? causeOf(conditions) : null,
                conditions.shortSaleRestricted(),
                null);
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

    private static VenueStatus.Firm firmOf(FirmStandingDecoder decoder) {
        Map<String, String> limits = new LinkedHashMap<>();
        limits.put("max-order-qty", Integer.toString(decoder.maxOrderQty()));
        limits.put("max-order-value", Prices.format(decoder.maxOrderValue()));
        limits.put("max-exposure", Prices.format(decoder.maxExposure()));
        limits.put("price-band-bps", Integer.toString(decoder.priceBandBps()));
        limits.put("max-orders-per-second", Integer.toString(decoder.maxOrdersPerSecond()));
        limits.put("no-short-sales", decoder.conditions().noShortSales() ? "yes" : "0");
        limits.put("restricted-symbols", Integer.toString(decoder.restrictedSymbols()));
        limits.values().removeIf(value -> value.matches("[0.]+"));
        return new VenueStatus.Firm(
                decoder.firm(),
                decoder.conditions().marketMaker(),
                decoder.conditions().killed(),
                decoder.exposure() < 0 ? null : Prices.format(decoder.exposure()),
                limits);
    }

    private static VenueStatus.Session sessionOf(LoginStandingDecoder decoder) {
        boolean connected = decoder.sessionId() >= 0;
        return new VenueStatus.Session(
                decoder.login(),
                Values.word(decoder.role()),
                decoder.firm(),
                connected,
                connected ? decoder.sessionId() : null,
                decoder.sinceNs() == 0 ? null : timeOf(decoder.sinceNs()),
                decoder.options().throughGateway() ? "fix" : "sdk",
                decoder.requests(),
                decoder.reportsBehind());
    }

    private static String timeOf(long timeNs) {
        return Instant.EPOCH.plusNanos(timeNs).truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
