package dev.tontine.engine.command;

import dev.tontine.engine.block.BlockFacility;
import dev.tontine.engine.block.Commitments;
import dev.tontine.engine.book.Extras;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Terms;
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
    private static final Rejection NOT_DESIGNATED = Refusals.notAllowed(RejectDetail.NOT_MARKET_MAKER, Rule.BLK_6);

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
            return equity == null ? Rejection.UNKNOWN_SYMBOL : Refusals.UNKNOWN_FIRM;
        }
        Rejection rejection = checkValues(equity, firm);
        if (rejection != null) {
            return rejection;
        }
        long terms = Terms.of(block.side(), OrderType.BLOCK, block.locate() == Flag.YES);
        rejection = Admission.checkNew(command, rules.venue, equity, firm, terms, block.price());
        if (rejection == null) {
            rejection = rules.venue.hasRoomFor(1)
                    ? Admission.checkRisk(command, equity, firm, terms, block.qty(), block.price(), null)
                    : Rejection.FULL;
        }
        if (rejection == null) {
            Order order = command.newOrder(equity, firm, terms, block.price(), block.qty());
            Extras extras = rules.venue.orders.extrasOf(order);
            extras.mtv = Math.max(0, block.mtv());
            extras.mtvLocal = block.mtvScope() == MtvScope.LOCAL;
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
            return equity == null ? Rejection.UNKNOWN_SYMBOL : Refusals.UNKNOWN_FIRM;
        }
        Rejection rejection = checkCommitment(equity, firm, commitment.side(), commitment.price(), commitment.qty());
        if (rejection == null) {
            int login = command.actor().login();
            rules.commitments.set(equity, firm, login, commitment.side(), commitment.price(), commitment.qty());
        }
        return rejection;
    }

    private @Nullable Rejection checkValues(Instrument equity, Firm firm) {
        boolean knownScope = block.mtvScope() == MtvScope.ALL || block.mtvScope() == MtvScope.LOCAL;
        if (equity.option) {
            return Refusals.WRONG_KIND;
        } else if (!command.hasValidId(firm)) {
            return Rejection.invalid(RejectDetail.ID);
        } else if (!knownScope || (block.mtv() != Command.ABSENT_QTY && !Values.isQtyOrZero(block.mtv()))) {
            return Rejection.invalid(RejectDetail.MTV);
        } else if (!Values.isFlag(block.locate())) {
            return Rejection.invalid(RejectDetail.LOCATE);
        }
        return block.qty() < BlockFacility.MIN_QTY
                ? SMALL
                : Values.checkPriced(block.qty(), block.price(), block.side());
    }

    private @Nullable Rejection checkCommitment(Instrument equity, Firm firm, Side side, long price, int qty) {
        Rejection rejection = equity.option ? Refusals.WRONG_KIND : Values.checkPriced(qty == 0 ? 1 : qty, price, side);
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
