package dev.tontine.engine.command;

import dev.tontine.engine.block.BlockFacility;
import dev.tontine.engine.book.Extras;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.commitment.Commitments;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MtvScope;
import dev.tontine.schema.NewBlockOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SetCommitmentDecoder;
import dev.tontine.schema.Side;
import org.jspecify.annotations.Nullable;

/** Block orders and the capital commitment schedule. */
final class BlockCommands {
    private static final Rejection SMALL = Rejection.invalid(RejectDetail.QTY, Rule.BLK_1);
    private static final Rejection NOT_DESIGNATED = Rejects.notAllowed(RejectDetail.NOT_MARKET_MAKER, Rule.BLK_6);

    private final Command command;
    private final Rules rules;
    private final NewBlockOrderDecoder block = new NewBlockOrderDecoder();
    private final SetCommitmentDecoder commitment = new SetCommitmentDecoder();

    BlockCommands(Command command, Rules rules) {
        this.command = command;
        this.rules = rules;
        block.wrap(command.body, 0, NewBlockOrderDecoder.BLOCK_LENGTH, NewBlockOrderDecoder.SCHEMA_VERSION);
        commitment.wrap(command.body, 0, SetCommitmentDecoder.BLOCK_LENGTH, SetCommitmentDecoder.SCHEMA_VERSION);
    }

    @Nullable
    Rejection enter() {
        Instrument equity = command.instrument();
        Firm firm = command.firm();
        if (equity == null || firm == null) {
            return equity == null ? Rejection.UNKNOWN_SYMBOL : Rejects.UNKNOWN_FIRM;
        }
        Side side = block.side();
        int qty = block.qty();
        long price = block.price();
        int mtv = block.mtv();
        MtvScope scope = block.mtvScope();
        Flag locate = block.locate();
        Rejection rejection = checkTerms(equity, firm, mtv, scope, locate);
        if (rejection == null) {
            rejection = qty < BlockFacility.MIN_QTY ? SMALL : Values.checkPriced(qty, price, side);
        }
        if (rejection != null) {
            return rejection;
        }
        long terms = Terms.of(side, OrderType.BLOCK, locate == Flag.YES);
        rejection = Admission.checkNew(command, rules.venue, equity, firm, terms, price, qty);
        if (rejection == null) {
            rejection = rules.venue.hasRoomFor(1)
                    ? Admission.checkRisk(command, equity, firm, terms, qty, price, null)
                    : Rejection.FULL;
        }
        if (rejection == null) {
            Order order = command.newOrder(equity, firm, terms, price, qty);
            Extras extras = rules.venue.orders.extrasOf(order);
            extras.mtv = Math.max(0, mtv);
            extras.mtvLocal = scope == MtvScope.LOCAL;
            rules.incomingOrders.accept(order);
            rules.restingOrders.repriceAndMatch(equity);
        }
        return rejection;
    }

    @Nullable
    Rejection commit() {
        Instrument equity = command.instrument();
        Firm firm = command.firm();
        if (equity == null || firm == null) {
            return equity == null ? Rejection.UNKNOWN_SYMBOL : Rejects.UNKNOWN_FIRM;
        }
        Rejection rejection = checkCommitment(equity, firm, commitment.side(), commitment.price(), commitment.qty());
        if (rejection == null) {
            int login = command.actor().login();
            rules.commitments.set(equity, firm, login, commitment.side(), commitment.price(), commitment.qty());
        }
        return rejection;
    }

    private @Nullable Rejection checkTerms(Instrument equity, Firm firm, int mtv, MtvScope scope, Flag locate) {
        boolean knownScope = scope == MtvScope.ALL || scope == MtvScope.LOCAL;
        if (equity.option) {
            return Rejects.WRONG_KIND;
        } else if (!command.hasValidId(firm)) {
            return Rejection.invalid(RejectDetail.ID);
        } else if (!knownScope || (mtv != Command.ABSENT_QTY && !Values.isQtyOrZero(mtv))) {
            return Rejection.invalid(RejectDetail.MTV);
        }
        return Values.isFlag(locate) ? null : Rejection.invalid(RejectDetail.LOCATE);
    }

    private @Nullable Rejection checkCommitment(Instrument equity, Firm firm, Side side, long price, int qty) {
        Rejection rejection = equity.option ? Rejects.WRONG_KIND : Values.checkPriced(qty == 0 ? 1 : qty, price, side);
        if (rejection != null) {
            return rejection;
        } else if (!Values.isFlag(commitment.locate())) {
            return Rejection.invalid(RejectDetail.LOCATE);
        } else if (!equity.isOnTick(price)) {
            return Rejection.TICK;
        } else if (firm != equity.settings.designatedMaker) {
            return NOT_DESIGNATED;
        } else if (qty == 0) {
            return null;
        } else if (ShortSalePriceRule.lacksLocate(side, commitment.locate() == Flag.YES)) {
            return Rejection.NO_LOCATE;
        }
        Order old = Commitments.at(equity, side == Side.BUY, price);
        return old == null && !rules.venue.hasRoomFor(1)
                ? Rejection.FULL
                : Admission.checkRisk(command, equity, firm, Terms.of(side, OrderType.BLOCK, true), qty, price, old);
    }
}
