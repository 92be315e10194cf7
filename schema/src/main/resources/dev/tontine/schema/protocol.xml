<?xml version="1.0" encoding="UTF-8"?>
<!--
  A public interface: it grows only by sinceVersion, and no id or value is ever reused. Added fields start where the block
  ended, and a message is sent in the oldest version that can express it: see Versions.java.
  SourceGenerator expands each module's src/main/templates from this file.
-->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="dev.tontine.schema" id="1" version="1"
    byteOrder="littleEndian" description="The commands that the engine takes and the events that it gives.">
  <types>
    <composite name="messageHeader" description="Opens every message.">
      <type name="blockLength" primitiveType="uint16" description="Bytes of fixed fields that follow."/>
      <type name="templateId" primitiveType="uint16" description="The message's id."/>
      <type name="schemaId" primitiveType="uint16" description="The schema's id."/>
      <type name="version" primitiveType="uint16" description="The schema version that wrote it."/>
    </composite>
    <composite name="groupSizeEncoding" description="Opens a repeating group.">
      <type name="blockLength" primitiveType="uint16" description="Bytes in one entry."/>
      <type name="numInGroup" primitiveType="uint16" description="Entries that follow."/>
    </composite>
    <type name="Symbol" primitiveType="char" length="24" description="1 to 24 printable ASCII characters, zero-padded."/>
    <type name="Name" primitiveType="char" length="16" description="1 to 16 printable ASCII characters, zero-padded."/>
    <type name="OrderId" primitiveType="char" length="24" description="1 to 20 printable ASCII characters, zero-padded."/>
    <type name="Price" primitiveType="int64" description="Millionths of a dollar."/>
    <type name="OptionalPrice" primitiveType="int64" presence="optional" description="Millionths of a dollar, or absent."/>
    <type name="Qty" primitiveType="int32" description="Shares or contracts."/>
    <type name="OptionalQty" primitiveType="int32" presence="optional" description="Shares or contracts, or absent."/>
    <type name="OptionalInt32" primitiveType="int32" presence="optional" description="A number, or absent."/>
    <type name="OptionalInt64" primitiveType="int64" presence="optional" description="A number, or absent."/>
    <enum name="Flag" encodingType="uint8" description="Yes or no.">
      <validValue name="NO" description="No.">0</validValue>
      <validValue name="YES" description="Yes.">1</validValue>
    </enum>
    <enum name="Side" encodingType="uint8" description="The side of an order, with the marking of a sale.">
      <validValue name="BUY" description="A buy.">0</validValue>
      <validValue name="SELL" description="A long sale.">1</validValue>
      <validValue name="SHORT" description="A short sale.">2</validValue>
      <validValue name="SHORT_EXEMPT" description="A short sale exempt from the price test.">3</validValue>
    </enum>
    <enum name="OrderType" encodingType="uint8" description="How an order is priced, shown and routed.">
      <validValue name="LIMIT" description="Routes, and displays what is left.">0</validValue>
      <validValue name="MARKET" description="Has no limit.">1</validValue>
      <validValue name="PNP" description="Never routes, and is cancelled if it would lock.">2</validValue>
      <validValue name="PNP_BLIND" description="Never routes, and hides while it would lock.">3</validValue>
      <validValue name="PNP_LIGHT" description="A PNP that never trades with hidden interest.">4</validValue>
      <validValue name="PL" description="Never displayed or routed.">5</validValue>
      <validValue name="MPL" description="Hidden at the NBBO midpoint.">6</validValue>
      <validValue name="QUOTE" description="A side of a market maker's quote. In events only.">7</validValue>
      <validValue name="BLOCK" description="An order in the block facility. In events only.">8</validValue>
      <validValue name="PEG_PRIMARY" sinceVersion="1" description="Hidden, and follows its own side of the NBBO.">9</validValue>
      <validValue name="PEG_MARKET" sinceVersion="1" description="Hidden, and follows the far side of the NBBO.">10</validValue>
      <validValue name="COMPLEX" sinceVersion="1" description="A resting complex order. In events only.">11</validValue>
    </enum>
    <enum name="TimeInForce" encodingType="uint8" description="How long an order lives.">
      <validValue name="DAY" description="Until the day closes.">0</validValue>
      <validValue name="GTC" description="Until cancelled.">1</validValue>
      <validValue name="IOC" description="Trades at once, and the rest is cancelled.">2</validValue>
      <validValue name="FOK" description="Trades in full at once, or is cancelled.">3</validValue>
      <validValue name="OPEN" description="For the next opening auction of the core session.">4</validValue>
      <validValue name="CLOSE" description="For the closing auction.">5</validValue>
      <validValue name="GTT" sinceVersion="1" description="Until a time.">8</validValue>
    </enum>
    <enum name="SelfTradeMode" encodingType="uint8" description="The self-trade modifier of an equity order.">
      <validValue name="NONE" description="No modifier.">0</validValue>
      <validValue name="NEWEST" description="Cancel the incoming order.">1</validValue>
      <validValue name="OLDEST" description="Cancel the resting order.">2</validValue>
      <validValue name="DECREMENT" description="Take the smaller quantity off both.">3</validValue>
      <validValue name="BOTH" description="Cancel both.">4</validValue>
    </enum>
    <enum name="ShortSaleHandling" encodingType="uint8" description="What becomes of a short order entered under the price test.">
      <validValue name="REPRICE" description="It is re-priced.">0</validValue>
      <validValue name="REJECT" description="It is rejected.">1</validValue>
    </enum>
    <enum name="Capacity" encodingType="uint8" description="For whom an order is entered.">
      <validValue name="FIRM" description="A broker-dealer.">0</validValue>
      <validValue name="CUSTOMER" description="A public Customer.">1</validValue>
    </enum>
    <enum name="MtvScope" encodingType="uint8" description="What counts towards a minimum triggering volume.">
      <validValue name="ALL" description="Local interest and protected away quotes.">0</validValue>
      <validValue name="LOCAL" description="Local interest alone.">1</validValue>
    </enum>
    <enum name="InstrumentKind" encodingType="uint8" description="The market that an instrument trades in.">
      <validValue name="EQUITY" description="A stock.">0</validValue>
      <validValue name="OPTION" description="An option series.">1</validValue>
    </enum>
    <enum name="Listing" encodingType="uint8" description="Which market lists an equity.">
      <validValue name="HERE" description="This one.">0</validValue>
      <validValue name="AWAY" description="Another.">1</validValue>
    </enum>
    <enum name="SelfTradeReach" encodingType="uint8" description="How many resting orders a self-trade modifier acts on.">
      <validValue name="FIRST" description="The first only.">0</validValue>
      <validValue name="ALL" description="Each in turn.">1</validValue>
    </enum>
    <enum name="TickTable" encodingType="uint8" description="An option's ticks, below $3 and from $3 up. An equity's are penny or half-penny.">
      <validValue name="PENNY" description="$0.01 and $0.05.">0</validValue>
      <validValue name="STANDARD" description="$0.05 and $0.10.">1</validValue>
      <validValue name="ALL_PENNY" description="$0.01 throughout.">2</validValue>
      <validValue name="HALF_PENNY" sinceVersion="1" description="For an equity: $0.005 from $1 up.">3</validValue>
    </enum>
    <enum name="Guarantee" encodingType="uint8" description="Which market-maker guarantee applies.">
      <validValue name="CURRENT" description="As Release 34-62598 amended it.">0</validValue>
      <validValue name="LEGACY" description="As it stood before.">1</validValue>
      <validValue name="OFF" description="None.">2</validValue>
    </enum>
    <enum name="PutOrCall" encodingType="uint8" description="An option's right.">
      <validValue name="PUT" description="To sell.">0</validValue>
      <validValue name="CALL" description="To buy.">1</validValue>
    </enum>
    <enum name="Phase" encodingType="uint8" description="A part of the trading day.">
      <validValue name="CLOSED" description="No orders are taken.">0</validValue>
      <validValue name="PRE_OPEN" description="Orders queue.">1</validValue>
      <validValue name="EARLY" description="Equities trade.">2</validValue>
      <validValue name="CORE" description="Everything trades.">3</validValue>
      <validValue name="LATE" description="Equities trade.">4</validValue>
    </enum>
    <enum name="Taker" encodingType="uint8" description="Which side of a trade took liquidity.">
      <validValue name="NONE" description="Neither.">0</validValue>
      <validValue name="BUY" description="The buyer.">1</validValue>
      <validValue name="SELL" description="The seller.">2</validValue>
    </enum>
    <enum name="BookKind" encodingType="uint8" description="Where an order rests or a trade printed.">
      <validValue name="LIT" description="The lit book.">0</validValue>
      <validValue name="BLOCK" description="The block book.">1</validValue>
      <validValue name="CCS" description="The capital commitment schedule.">2</validValue>
      <validValue name="AUCTION" description="An auction.">3</validValue>
      <validValue name="CROSS" description="A cross.">4</validValue>
      <validValue name="BASKET" description="A basket.">5</validValue>
    </enum>
    <enum name="Placement" encodingType="uint8" description="Why an order was placed.">
      <validValue name="RESTED" description="It finished matching and rests.">0</validValue>
      <validValue name="QUEUED" description="It is out of the book, waiting for an auction or its turn to enter.">1</validValue>
      <validValue name="REPRICED" description="Its working price or display changed, or the price test moved it as it came to rest.">2</validValue>
      <validValue name="REFILLED" description="Its shown part was refilled, with a new time.">3</validValue>
    </enum>
    <enum name="CancelReason" encodingType="uint8" description="Why shares were taken off an order.">
      <validValue name="USER" description="Its firm or an operator asked.">0</validValue>
      <validValue name="IOC" description="It was immediate-or-cancel.">1</validValue>
      <validValue name="FOK" description="It could not fill in full.">2</validValue>
      <validValue name="SELF_TRADE" description="It would have traded with its own firm.">3</validValue>
      <validValue name="WOULD_LOCK" description="It would have locked a market.">4</validValue>
      <validValue name="NO_MARKET" description="It found no one to trade with.">5</validValue>
      <validValue name="AUCTION" description="Its auction is over.">6</validValue>
      <validValue name="EXPIRED" description="Its session or day is over.">7</validValue>
      <validValue name="PRICE_BAND" description="A market order reached a price band.">8</validValue>
      <validValue name="KILL_SWITCH" description="Its firm's kill switch was thrown.">9</validValue>
      <validValue name="DISCONNECT" description="Its login went away.">10</validValue>
    </enum>
    <enum name="RejectReason" encodingType="uint8" description="The kind of fault in a rejected command.">
      <validValue name="INVALID" description="An impossible value or combination.">0</validValue>
      <validValue name="TICK" description="A price off the tick table.">1</validValue>
      <validValue name="DUPLICATE" description="An id or symbol in use.">2</validValue>
      <validValue name="UNKNOWN_ORDER" description="No such live order.">3</validValue>
      <validValue name="UNKNOWN_SYMBOL" description="No such instrument.">4</validValue>
      <validValue name="NOT_OPEN" description="Not taken in this phase, or in a halt.">5</validValue>
      <validValue name="NO_MARKET" description="A market order with no other side.">6</validValue>
      <validValue name="NO_LOCATE" description="A short sale with no locate.">7</validValue>
      <validValue name="SHORT_SALE" description="Refused by the price test.">8</validValue>
      <validValue name="ROUTED" description="Shares are away.">9</validValue>
      <validValue name="TRADE_THROUGH" description="A cross outside the NBBO.">10</validValue>
      <validValue name="BOOK_PRIORITY" description="A cross behind a resting order.">11</validValue>
      <validValue name="NOT_ALLOWED" description="Beyond the login or the firm.">12</validValue>
      <validValue name="RISK" description="Beyond a risk limit of the firm.">13</validValue>
      <validValue name="FULL" description="A table of the venue is full.">14</validValue>
      <validValue name="FROZEN" sinceVersion="1" description="Not taken in the freeze before the close.">15</validValue>
      <validValue name="PRICE_BAND" sinceVersion="1" description="A cross outside the price bands.">16</validValue>
    </enum>
    <enum name="RejectDetail" encodingType="uint8" description="The field, state or limit at fault.">
      <validValue name="NONE" description="The reason says it all.">0</validValue>
      <validValue name="TRUNCATED" description="The message is shorter than its fields.">1</validValue>
      <validValue name="OVERSIZED" description="The message is longer than its fields, or than the limit.">2</validValue>
      <validValue name="UNKNOWN_MESSAGE" description="The schema, version or message id is not a known command.">3</validValue>
      <validValue name="SYMBOL" description="The symbol.">4</validValue>
      <validValue name="FIRM" description="The firm: malformed or not declared.">5</validValue>
      <validValue name="ID" description="The order id.">6</validValue>
      <validValue name="SIDE" description="The side.">7</validValue>
      <validValue name="QTY" description="A quantity.">8</validValue>
      <validValue name="PRICE" description="A price.">9</validValue>
      <validValue name="TYPE" description="The order type.">10</validValue>
      <validValue name="TIF" description="The time in force.">11</validValue>
      <validValue name="SHOW" description="The displayed size.">12</validValue>
      <validValue name="ISO" description="The intermarket sweep flag.">13</validValue>
      <validValue name="STP" description="The self-trade modifier.">14</validValue>
      <validValue name="LOCATE" description="The locate flag.">15</validValue>
      <validValue name="SSR" description="The short-sale handling.">16</validValue>
      <validValue name="CAPACITY" description="The capacity.">17</validValue>
      <validValue name="DIRECTED" description="The directed firm.">18</validValue>
      <validValue name="MTV" description="The minimum triggering volume or its scope.">19</validValue>
      <validValue name="LEGS" description="The number of legs, a ratio, or a repeated series.">20</validValue>
      <validValue name="VENUE" description="The away venue.">21</validValue>
      <validValue name="KIND" description="The command or key is for the other kind of instrument.">22</validValue>
      <validValue name="SETTING" description="A setting out of range.">23</validValue>
      <validValue name="BID_NOT_UNDER_ASK" description="The bid is at or above the ask.">24</validValue>
      <validValue name="PHASE" description="The phase.">25</validValue>
      <validValue name="HALT" description="The instrument is halted already, or is not halted.">26</validValue>
      <validValue name="TRADE" description="The trade is unknown, too old or busted.">27</validValue>
      <validValue name="ROUTE" description="No such route is open.">28</validValue>
      <validValue name="NOTHING_TO_LIFT" description="No triggering trade is left to strike.">29</validValue>
      <validValue name="SCHEDULE" description="The schedule's times or phases.">30</validValue>
      <validValue name="RULES_VERSION" description="The rules version.">31</validValue>
      <validValue name="ROLE" description="The login's role.">32</validValue>
      <validValue name="OTHER_FIRM" description="The login belongs to another firm.">33</validValue>
      <validValue name="NOT_MARKET_MAKER" description="The firm is not a market maker, or not the designated one.">34</validValue>
      <validValue name="LISTED_HERE" description="The instrument is listed here.">35</validValue>
      <validValue name="MAX_ORDER_QTY" description="The firm's largest order size.">36</validValue>
      <validValue name="MAX_ORDER_VALUE" description="The firm's largest order value.">37</validValue>
      <validValue name="MAX_EXPOSURE" description="The firm's open exposure.">38</validValue>
      <validValue name="PRICE_BAND" description="The firm's price band.">39</validValue>
      <validValue name="RESTRICTED_SYMBOL" description="The firm's restricted symbols.">40</validValue>
      <validValue name="NO_SHORT_SALES" description="The firm's ban on short sales.">41</validValue>
      <validValue name="ORDER_RATE" description="The firm's order rate.">42</validValue>
      <validValue name="KILL_SWITCH" description="The firm's kill switch.">43</validValue>
      <validValue name="MAX_ORDERS" description="The venue's limit on live orders.">44</validValue>
      <validValue name="MAX_INSTRUMENTS" description="The venue's limit on instruments.">45</validValue>
      <validValue name="MAX_FIRMS" description="The venue's limit on firms.">46</validValue>
      <validValue name="MAX_VENUES" description="The venue's limit on away venues.">47</validValue>
      <validValue name="MAX_RESTRICTED_SYMBOLS" description="The limit on one firm's restricted symbols.">48</validValue>
      <validValue name="COMBINATION" sinceVersion="1" description="Terms that do not go together.">49</validValue>
      <validValue name="DISCRETION" sinceVersion="1" description="The discretionary price.">50</validValue>
      <validValue name="POST_ONLY" sinceVersion="1" description="The post-only flag.">51</validValue>
      <validValue name="OFFSET" sinceVersion="1" description="A peg's offset.">52</validValue>
      <validValue name="MIN_QTY" sinceVersion="1" description="The minimum quantity.">53</validValue>
      <validValue name="STOP" sinceVersion="1" description="The stop price, or a stop that has yet to enter.">54</validValue>
      <validValue name="UNTIL" sinceVersion="1" description="The time of expiry.">55</validValue>
      <validValue name="BANDS" sinceVersion="1" description="The bands, or what they are reckoned from.">56</validValue>
      <validValue name="LEVEL" sinceVersion="1" description="The breaker's level.">57</validValue>
      <validValue name="NOT_A_PARTY" sinceVersion="1" description="The firm is no party to the trade.">58</validValue>
    </enum>
    <enum name="RestrictionCause" encodingType="uint8" description="Why the short-sale test changed.">
      <validValue name="TRIGGER" description="A trade at or below the trigger price.">0</validValue>
      <validValue name="NOTICE" description="The listing market said so.">1</validValue>
      <validValue name="EXPIRED" description="The period ran out.">2</validValue>
      <validValue name="ERRONEOUS" description="A triggering trade was struck out.">3</validValue>
      <validValue name="CLOSE_CORRECTED" description="The prior close was corrected.">4</validValue>
    </enum>
    <enum name="CommitmentReach" encodingType="uint8" description="Which orders meet the capital commitment schedule.">
      <validValue name="BLOCK" description="Block orders alone.">0</validValue>
      <validValue name="ALL" description="Entering lit orders too.">1</validValue>
    </enum>
    <enum name="ComplexTif" encodingType="uint8" description="How long a complex order lives.">
      <validValue name="IOC" description="What does not trade at once is cancelled.">0</validValue>
      <validValue name="DAY" description="What is left rests until the core session ends.">1</validValue>
    </enum>
    <enum name="TriggerDay" encodingType="uint8" description="Which day a prior close served.">
      <validValue name="TODAY" description="Today.">0</validValue>
      <validValue name="PREVIOUS" description="The trading day before.">1</validValue>
    </enum>
    <enum name="LimitState" encodingType="uint8" description="Where an equity stands under Limit Up-Limit Down.">
      <validValue name="NORMAL" description="Neither in a limit state nor paused.">0</validValue>
      <validValue name="LIMIT" description="Quoted at a band.">1</validValue>
      <validValue name="PAUSED" description="Paused.">2</validValue>
    </enum>
    <enum name="ImbalanceSide" encodingType="uint8" description="Which side of the closing auction has more.">
      <validValue name="NONE" description="Neither.">0</validValue>
      <validValue name="BUY" description="The buys.">1</validValue>
      <validValue name="SELL" description="The sells.">2</validValue>
    </enum>
    <enum name="Rule" encodingType="uint8" description="A rule of the rulebook.">
      <validValue name="NONE" description="Withheld.">0</validValue>
      <validValue name="GEN_1" description="Prices and limits.">1</validValue>
      <validValue name="GEN_2" description="NBBO.">2</validValue>
      <validValue name="GEN_3" description="Rank.">3</validValue>
      <validValue name="GEN_4" description="Trade price.">4</validValue>
      <validValue name="GEN_5" description="Settling.">5</validValue>
      <validValue name="GEN_6" description="Cancel.">6</validValue>
      <validValue name="GEN_7" description="Replace.">7</validValue>
      <validValue name="GEN_8" description="Ids.">8</validValue>
      <validValue name="GEN_9" description="Administration and queries.">9</validValue>
      <validValue name="ORD_1" description="Limit.">10</validValue>
      <validValue name="ORD_2" description="Market.">11</validValue>
      <validValue name="ORD_3" description="PNP.">12</validValue>
      <validValue name="ORD_4" description="PNP Blind.">13</validValue>
      <validValue name="ORD_5" description="PNP Light.">14</validValue>
      <validValue name="ORD_6" description="Passive liquidity.">15</validValue>
      <validValue name="ORD_7" description="Midpoint.">16</validValue>
      <validValue name="ORD_8" description="Modifiers.">17</validValue>
      <validValue name="ORD_9" description="Routing.">18</validValue>
      <validValue name="ORD_10" description="Cross.">19</validValue>
      <validValue name="ORD_11" description="Basket.">20</validValue>
      <validValue name="DAY_1" description="Phases.">21</validValue>
      <validValue name="DAY_2" description="Auctions.">22</validValue>
      <validValue name="DAY_3" description="Auction price.">23</validValue>
      <validValue name="DAY_4" description="Expiry.">24</validValue>
      <validValue name="DAY_5" description="Bust.">25</validValue>
      <validValue name="STP_1" description="When it acts.">26</validValue>
      <validValue name="STP_2" description="Cancel newest.">27</validValue>
      <validValue name="STP_3" description="Cancel oldest.">28</validValue>
      <validValue name="STP_4" description="Decrement.">29</validValue>
      <validValue name="STP_5" description="Cancel both.">30</validValue>
      <validValue name="STP_6" description="Only the first order.">31</validValue>
      <validValue name="STP_7" description="Off in auctions.">32</validValue>
      <validValue name="SHO_1" description="Marking.">33</validValue>
      <validValue name="SHO_2" description="Trigger.">34</validValue>
      <validValue name="SHO_3" description="Prior close.">35</validValue>
      <validValue name="SHO_4" description="Period.">36</validValue>
      <validValue name="SHO_5" description="Permitted Price.">37</validValue>
      <validValue name="SHO_6" description="Re-pricing.">38</validValue>
      <validValue name="SHO_7" description="Not re-priced.">39</validValue>
      <validValue name="SHO_8" description="Displayed exception.">40</validValue>
      <validValue name="SHO_9" description="Auctions and baskets.">41</validValue>
      <validValue name="SHO_10" description="Re-marking.">42</validValue>
      <validValue name="SHO_11" description="Lifting.">43</validValue>
      <validValue name="OPT_1" description="Quotes.">44</validValue>
      <validValue name="OPT_2" description="Who has the guarantee.">45</validValue>
      <validValue name="OPT_3" description="The guarantee.">46</validValue>
      <validValue name="OPT_4" description="Customer ahead.">47</validValue>
      <validValue name="OPT_5" description="Legacy guarantee.">48</validValue>
      <validValue name="OPT_6" description="Market-maker self-trade prevention.">49</validValue>
      <validValue name="OPT_7" description="Complex orders.">50</validValue>
      <validValue name="BLK_1" description="Block orders.">51</validValue>
      <validValue name="BLK_2" description="Minimum triggering volume.">52</validValue>
      <validValue name="BLK_3" description="Away quotes count.">53</validValue>
      <validValue name="BLK_4" description="Routing first.">54</validValue>
      <validValue name="BLK_5" description="Walking the book.">55</validValue>
      <validValue name="BLK_6" description="Capital commitment schedule.">56</validValue>
      <validValue name="BLK_7" description="Resting and waking.">57</validValue>
      <validValue name="RSK_1" description="Order size.">58</validValue>
      <validValue name="RSK_2" description="Order value.">59</validValue>
      <validValue name="RSK_3" description="Open exposure.">60</validValue>
      <validValue name="RSK_4" description="Price band.">61</validValue>
      <validValue name="RSK_5" description="Restricted symbols.">62</validValue>
      <validValue name="RSK_6" description="No short sales.">63</validValue>
      <validValue name="RSK_7" description="Order rate.">64</validValue>
      <validValue name="RSK_8" description="Mass cancel.">65</validValue>
      <validValue name="RSK_9" description="Kill switch.">66</validValue>
      <validValue name="RSK_10" description="Cancel on disconnect.">67</validValue>
      <validValue name="ORD_12" sinceVersion="1" description="Discretion.">68</validValue>
      <validValue name="ORD_13" sinceVersion="1" description="Post-only.">69</validValue>
      <validValue name="ORD_14" sinceVersion="1" description="Pegs.">70</validValue>
      <validValue name="ORD_15" sinceVersion="1" description="Minimum quantity.">71</validValue>
      <validValue name="ORD_16" sinceVersion="1" description="Stops.">72</validValue>
      <validValue name="ORD_17" sinceVersion="1" description="Good till time.">73</validValue>
      <validValue name="DAY_6" sinceVersion="1" description="Nullification.">74</validValue>
      <validValue name="DAY_7" sinceVersion="1" description="Time.">75</validValue>
      <validValue name="DAY_8" sinceVersion="1" description="Imbalance.">76</validValue>
      <validValue name="DAY_9" sinceVersion="1" description="Freeze.">77</validValue>
      <validValue name="DAY_10" sinceVersion="1" description="Collar.">78</validValue>
      <validValue name="STP_8" sinceVersion="1" description="Wash trades.">79</validValue>
      <validValue name="SHO_12" sinceVersion="1" description="Yesterday's trigger.">80</validValue>
      <validValue name="OPT_8" sinceVersion="1" description="Resting complex orders.">81</validValue>
      <validValue name="OPT_9" sinceVersion="1" description="Expiry of a series.">82</validValue>
      <validValue name="OPT_10" sinceVersion="1" description="The underlying's halt.">83</validValue>
      <validValue name="BLK_8" sinceVersion="1" description="Commitments meet lit orders.">84</validValue>
      <validValue name="LOT_1" sinceVersion="1" description="Round lots.">85</validValue>
      <validValue name="LOT_2" sinceVersion="1" description="Half-cent ticks.">86</validValue>
      <validValue name="LULD_1" sinceVersion="1" description="Bands.">87</validValue>
      <validValue name="LULD_2" sinceVersion="1" description="Orders under the bands.">88</validValue>
      <validValue name="LULD_3" sinceVersion="1" description="Limit state and pause.">89</validValue>
      <validValue name="LULD_4" sinceVersion="1" description="Reopening.">90</validValue>
      <validValue name="MWCB_1" sinceVersion="1" description="Breaker levels.">91</validValue>
      <validValue name="MWCB_2" sinceVersion="1" description="Breaker halts.">92</validValue>
    </enum>
    <set name="CoveredTypes" encodingType="uint8" description="What market-maker self-trade prevention covers. Bit n is OrderType n.">
      <choice name="limit" description="Limit orders.">0</choice>
      <choice name="market" description="Market orders.">1</choice>
      <choice name="pnp" description="PNP orders.">2</choice>
      <choice name="pnpBlind" description="PNP Blind orders.">3</choice>
      <choice name="pnpLight" description="PNP Light orders.">4</choice>
      <choice name="quote" description="Quotes.">7</choice>
    </set>
  </types>

  <!-- Commands have ids below 100. -->

  <sbe:message name="NewOrder" id="1" blockLength="144"
      description="Enters an order in the lit book.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order."/>
    <field name="price" id="4" type="OptionalPrice" description="The limit. Absent for a market order."/>
    <field name="qty" id="5" type="Qty" description="The size."/>
    <field name="show" id="6" type="OptionalQty" description="The displayed size of a reserve order."/>
    <field name="side" id="7" type="Side" description="The side and marking."/>
    <field name="orderType" id="8" type="OrderType" description="The order type."/>
    <field name="tif" id="9" type="TimeInForce" description="The time in force."/>
    <field name="stp" id="10" type="SelfTradeMode" description="The self-trade modifier. Equities only."/>
    <field name="iso" id="11" type="Flag" description="Whether it is an intermarket sweep."/>
    <field name="locate" id="12" type="Flag" description="Whether the shares are located, or exempt from locating. Equities only."/>
    <field name="ssr" id="13" type="ShortSaleHandling" description="What to do under the price test. Equities only."/>
    <field name="capacity" id="14" type="Capacity" description="For whom it is entered."/>
    <field name="directed" id="15" type="Name" description="The market maker that it is directed to, or empty. Options only."/>
    <field name="discretion" id="16" type="OptionalPrice" offset="104" sinceVersion="1"
        description="How far beyond its limit it will trade, unseen. Equities only."/>
    <field name="stop" id="17" type="OptionalPrice" sinceVersion="1" description="The trade price that elects it. Equities only."/>
    <field name="pegOffset" id="18" type="OptionalPrice" sinceVersion="1"
        description="How far a peg works behind the price that it follows. Absent for 0."/>
    <field name="untilNs" id="19" type="OptionalInt64" sinceVersion="1"
        description="When a good-till-time order expires, in nanoseconds since 1970 UTC."/>
    <field name="minQty" id="20" type="OptionalQty" sinceVersion="1"
        description="The fewest shares that an immediate-or-cancel order may trade. Equities only."/>
    <field name="postOnly" id="21" type="Flag" sinceVersion="1" description="Whether it is cancelled rather than take. Equities only."/>
  </sbe:message>

  <sbe:message name="CancelOrder" id="2" blockLength="48"
      description="Takes shares off a live order.">
    <field name="firm" id="1" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <field name="id" id="2" type="OrderId" description="The firm's id for the order."/>
    <field name="qty" id="3" type="OptionalQty" description="How many to take off. Absent for all."/>
  </sbe:message>

  <sbe:message name="ReplaceOrder" id="3" blockLength="64"
      description="Changes a live order. What is absent stays as it is.">
    <field name="firm" id="1" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <field name="id" id="2" type="OrderId" description="The firm's id for the order."/>
    <field name="price" id="3" type="OptionalPrice" description="The new limit."/>
    <field name="qty" id="4" type="OptionalQty" description="The new total, fills included."/>
    <field name="leaves" id="5" type="OptionalQty" description="The new open quantity, in place of qty."/>
    <field name="side" id="6" type="Side" presence="optional" description="The new marking."/>
    <field name="locate" id="7" type="Flag" presence="optional" description="The new locate flag."/>
  </sbe:message>

  <sbe:message name="NewBlockOrder" id="4" blockLength="88"
      description="Enters an order in the block facility.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order."/>
    <field name="price" id="4" type="Price" description="The limit."/>
    <field name="qty" id="5" type="Qty" description="The size, 100 or more."/>
    <field name="mtv" id="6" type="OptionalQty" description="The minimum triggering volume."/>
    <field name="side" id="7" type="Side" description="The side and marking."/>
    <field name="mtvScope" id="8" type="MtvScope" description="What counts towards the minimum."/>
    <field name="locate" id="9" type="Flag" description="Whether the shares are located, or exempt from locating."/>
  </sbe:message>

  <sbe:message name="NewCross" id="5" blockLength="80"
      description="Prints one firm's paired buy and sell.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order."/>
    <field name="price" id="4" type="Price" description="The price."/>
    <field name="qty" id="5" type="Qty" description="The size."/>
    <field name="side" id="6" type="Side" description="The seller's marking."/>
    <field name="locate" id="7" type="Flag" description="Whether the shares are located, or exempt from locating."/>
  </sbe:message>

  <sbe:message name="NewBasket" id="6" blockLength="48"
      description="Prints paired crosses in several equities, all or none, while the venue is closed.">
    <field name="firm" id="1" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <field name="id" id="2" type="OrderId" description="The firm's id for the order."/>
    <field name="locate" id="3" type="Flag" description="Whether the shares are located, or exempt from locating."/>
    <group name="legs" id="4" description="The crosses: 1 to 500.">
      <field name="symbol" id="5" type="Symbol" description="The instrument."/>
      <field name="price" id="6" type="Price" description="The price."/>
      <field name="qty" id="7" type="Qty" description="The size."/>
      <field name="side" id="8" type="Side" description="The seller's marking."/>
    </group>
  </sbe:message>

  <sbe:message name="NewComplexOrder" id="7" blockLength="64"
      description="Trades several option series in ratio against their books. What is left is cancelled, or rests.">
    <field name="firm" id="1" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <field name="id" id="2" type="OrderId" description="The firm's id for the order."/>
    <field name="price" id="3" type="Price" description="The net limit for one unit. A debit is positive."/>
    <field name="qty" id="4" type="Qty" description="The units."/>
    <field name="capacity" id="5" type="Capacity" description="For whom it is entered."/>
    <field name="tif" id="10" type="ComplexTif" offset="56" sinceVersion="1" description="The time in force."/>
    <group name="legs" id="6" description="The legs: 2 to 4.">
      <field name="symbol" id="7" type="Symbol" description="The instrument."/>
      <field name="ratio" id="8" type="int32" description="Contracts of this leg in one unit."/>
      <field name="side" id="9" type="Side" description="Buy or sell."/>
    </group>
  </sbe:message>

  <sbe:message name="Quote" id="8" blockLength="16"
      description="Replaces a market maker's quotes. Each entry is accepted or rejected by itself.">
    <field name="firm" id="1" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <group name="quotes" id="2" description="One entry a series: 1 to 500.">
      <field name="symbol" id="3" type="Symbol" description="The instrument."/>
      <field name="bidPrice" id="4" type="OptionalPrice" description="The bid, or absent for none."/>
      <field name="askPrice" id="5" type="OptionalPrice" description="The ask, or absent for none."/>
      <field name="bidQty" id="6" type="Qty" description="The bid's size. 0 is no bid."/>
      <field name="askQty" id="7" type="Qty" description="The ask's size. 0 is no ask."/>
    </group>
  </sbe:message>

  <sbe:message name="SetCommitment" id="9" blockLength="56"
      description="Sets one entry of the designated market maker's capital commitment schedule.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <field name="price" id="3" type="Price" description="The price committed at."/>
    <field name="qty" id="4" type="Qty" description="The size. 0 removes the entry."/>
    <field name="side" id="5" type="Side" description="The side and marking."/>
    <field name="locate" id="6" type="Flag" description="Whether the shares are located, or exempt from locating."/>
  </sbe:message>

  <sbe:message name="MassCancel" id="10" blockLength="48"
      description="Cancels a firm's orders, quotes and commitments in time order.">
    <field name="symbol" id="1" type="Symbol" description="Only in this instrument. Empty for all."/>
    <field name="firm" id="2" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <field name="login" id="3" type="OptionalInt32" description="Only what this login entered."/>
    <field name="side" id="4" type="Side" presence="optional" description="Only buys, or only sales of any marking."/>
    <field name="disconnected" id="5" type="Flag" description="Whether a lost connection is the cause. Operators only."/>
  </sbe:message>

  <sbe:message name="QueryBook" id="11" blockLength="24"
      description="Asks for a Resting event for each order with shares here. A trader is shown its firm's.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
  </sbe:message>

  <sbe:message name="QueryOrders" id="12" blockLength="16"
      description="Asks for an OpenOrder event for each live order, in time order.">
    <field name="firm" id="1" type="Name" description="The firm. Empty for the login's own, or for all if it has none."/>
  </sbe:message>

  <sbe:message name="Nullify" id="13" blockLength="24" sinceVersion="1"
      description="Asks to bust one of today's trades, which happens once both its firms have asked.">
    <field name="firm" id="1" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <field name="trade" id="2" type="int64" description="The trade's number."/>
  </sbe:message>

  <sbe:message name="AwayQuote" id="20" blockLength="64"
      description="Replaces another venue's quote.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="venue" id="2" type="Name" description="The venue."/>
    <field name="bidPrice" id="3" type="OptionalPrice" description="The bid, or absent for none."/>
    <field name="askPrice" id="4" type="OptionalPrice" description="The ask, or absent for none."/>
    <field name="bidQty" id="5" type="Qty" description="The bid's size. 0 is no bid."/>
    <field name="askQty" id="6" type="Qty" description="The ask's size. 0 is no ask."/>
  </sbe:message>

  <sbe:message name="TapeTrade" id="21" blockLength="40"
      description="Reports a trade elsewhere.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="price" id="2" type="Price" description="The price."/>
    <field name="qty" id="3" type="Qty" description="The size."/>
  </sbe:message>

  <sbe:message name="RestrictionNotice" id="22" blockLength="32"
      description="Passes on the listing market's word on the short-sale test.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="state" id="2" type="Flag" description="Whether the test is on."/>
  </sbe:message>

  <sbe:message name="RouteReport" id="23" blockLength="72"
      description="Answers an order's oldest open route to a venue.">
    <field name="firm" id="1" type="Name" description="The order's firm."/>
    <field name="id" id="2" type="OrderId" description="The firm's id for the order."/>
    <field name="venue" id="3" type="Name" description="The venue."/>
    <field name="price" id="4" type="OptionalPrice" description="The fill's price. Absent for the route's."/>
    <field name="filled" id="5" type="Qty" description="Shares filled. The rest come back."/>
  </sbe:message>

  <sbe:message name="SetBands" id="24" blockLength="56" sinceVersion="1"
      description="Passes on an equity's Limit Up-Limit Down bands, or the reference price to reckon them from.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="lower" id="2" type="OptionalPrice" description="The lower band. Absent if the reference is given."/>
    <field name="upper" id="3" type="OptionalPrice" description="The upper band. Absent if the reference is given."/>
    <field name="reference" id="4" type="OptionalPrice" description="The reference price. Absent if the bands are given."/>
    <field name="tier" id="5" type="OptionalInt32" description="With a reference: 1, the default, or 2."/>
    <field name="doubled" id="6" type="Flag" description="With a reference: whether the bands are twice as wide."/>
  </sbe:message>

  <sbe:message name="TripBreaker" id="25" blockLength="8" sinceVersion="1"
      description="Says that the market has fallen to a level of the market-wide circuit breakers.">
    <field name="level" id="1" type="int32" description="1, 2 or 3."/>
  </sbe:message>

  <sbe:message name="ListInstrument" id="30" blockLength="128"
      description="Lists an instrument. An absent setting takes its default.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="priorClose" id="2" type="OptionalPrice" description="The prior close."/>
    <field name="underlying" id="3" type="Symbol" description="The underlying's symbol, or empty. Options only."/>
    <field name="strike" id="4" type="OptionalPrice" description="The strike. Options only."/>
    <field name="expiry" id="5" type="OptionalInt32" description="The expiry date as the number YYYYMMDD. Options only."/>
    <field name="putOrCall" id="6" type="PutOrCall" presence="optional" description="The right. Options only."/>
    <field name="kind" id="7" type="InstrumentKind" description="Equity or option."/>
    <field name="listed" id="8" type="Listing" presence="optional" description="The listing market. Equities only."/>
    <field name="tick" id="9" type="TickTable" presence="optional" description="The tick table. For an equity, penny or half-penny."/>
    <field name="dmm" id="10" type="Name" description="The designated market maker, or empty. Equities only."/>
    <field name="lmm" id="11" type="Name" description="The lead market maker, or empty. Options only."/>
    <field name="stpReach" id="12" type="SelfTradeReach" presence="optional" description="The reach of self-trade modifiers. Equities only."/>
    <field name="guarantee" id="13" type="Guarantee" presence="optional" description="The guarantee. Options only."/>
    <field name="hasMmStp" id="14" type="Flag" description="Whether mmStp is given. Options only."/>
    <field name="mmStp" id="15" type="CoveredTypes" description="What market-maker self-trade prevention covers."/>
    <field name="lot" id="16" type="OptionalQty" offset="112" sinceVersion="1" description="The round lot, 1 by default. Equities only."/>
    <field name="freezeSeconds" id="17" type="OptionalInt32" sinceVersion="1"
        description="How long before the close its orders freeze: 0 (off) to 86,400. Equities only."/>
    <field name="collarPercent" id="18" type="OptionalInt32" sinceVersion="1"
        description="How far from the reference price an auction on a change of phase may trade: 0 (off) to 100. Equities only."/>
    <field name="ccsReach" id="19" type="CommitmentReach" presence="optional" sinceVersion="1"
        description="Which orders meet commitments. Equities only."/>
  </sbe:message>

  <sbe:message name="AmendInstrument" id="31" blockLength="80"
      description="Changes an instrument's rule settings. What is absent or empty stays. A market maker named - is removed.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="dmm" id="2" type="Name" description="The designated market maker, or empty. Equities only."/>
    <field name="lmm" id="3" type="Name" description="The lead market maker, or empty. Options only."/>
    <field name="stpReach" id="4" type="SelfTradeReach" presence="optional" description="The reach of self-trade modifiers. Equities only."/>
    <field name="guarantee" id="5" type="Guarantee" presence="optional" description="The guarantee. Options only."/>
    <field name="hasMmStp" id="6" type="Flag" description="Whether mmStp is given. Options only."/>
    <field name="mmStp" id="7" type="CoveredTypes" description="What market-maker self-trade prevention covers."/>
    <field name="lot" id="8" type="OptionalQty" offset="64" sinceVersion="1" description="The round lot, 1 by default. Equities only."/>
    <field name="freezeSeconds" id="9" type="OptionalInt32" sinceVersion="1"
        description="How long before the close its orders freeze: 0 (off) to 86,400. Equities only."/>
    <field name="collarPercent" id="10" type="OptionalInt32" sinceVersion="1"
        description="How far from the reference price an auction on a change of phase may trade: 0 (off) to 100. Equities only."/>
    <field name="ccsReach" id="11" type="CommitmentReach" presence="optional" sinceVersion="1"
        description="Which orders meet commitments. Equities only."/>
    <field name="tick" id="12" type="TickTable" presence="optional" sinceVersion="1" description="Penny or half-penny. Equities only."/>
  </sbe:message>

  <sbe:message name="DeclareFirm" id="32" blockLength="24"
      description="Declares a firm, or changes one.">
    <field name="firm" id="1" type="Name" description="The firm."/>
    <field name="marketMaker" id="2" type="Flag" presence="optional" description="Whether it is an options market maker. Absent leaves it, and a new firm is not."/>
  </sbe:message>

  <sbe:message name="ChangePhase" id="33" blockLength="8"
      description="Moves the trading day on.">
    <field name="phase" id="1" type="Phase" description="The phase to enter."/>
  </sbe:message>

  <sbe:message name="Halt" id="34" blockLength="24"
      description="Halts an instrument.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
  </sbe:message>

  <sbe:message name="Resume" id="35" blockLength="24"
      description="Ends a halt.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
  </sbe:message>

  <sbe:message name="Lift" id="36" blockLength="24"
      description="Strikes out one triggering trade as clearly erroneous.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
  </sbe:message>

  <sbe:message name="CorrectClose" id="37" blockLength="40"
      description="Corrects the prior close.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="price" id="2" type="Price" description="The right close."/>
    <field name="day" id="3" type="TriggerDay" offset="32" sinceVersion="1"
        description="Whose prior close it is. Previous tests yesterday's trigger, and leaves today's prior close."/>
  </sbe:message>

  <sbe:message name="Bust" id="38" blockLength="8"
      description="Busts one of today's trades.">
    <field name="trade" id="1" type="int64" description="The trade's number."/>
  </sbe:message>

  <sbe:message name="LoadSchedule" id="39" blockLength="0"
      description="Replaces the phase changes to come. An entry that is out of order when its time comes is passed over.">
    <group name="entries" id="1" description="0 to 2,000 changes, at rising times after now.">
      <field name="timeNs" id="2" type="int64" description="When, in nanoseconds since 1970 UTC."/>
      <field name="phase" id="3" type="Phase" description="The phase to enter."/>
    </group>
  </sbe:message>

  <sbe:message name="SetRiskLimits" id="40" blockLength="48"
      description="Sets a firm's risk limits. What is absent stays, and 0 turns a limit off.">
    <field name="firm" id="1" type="Name" description="The firm."/>
    <field name="maxOrderValue" id="2" type="OptionalPrice" description="The largest value of one order, in millionths of a dollar."/>
    <field name="maxExposure" id="3" type="OptionalPrice" description="The largest value of all open orders, in millionths of a dollar."/>
    <field name="maxOrderQty" id="4" type="OptionalQty" description="The largest order size."/>
    <field name="priceBandBps" id="5" type="OptionalInt32" description="How far through the market an order may be priced, in hundredths of a percent."/>
    <field name="maxOrdersPerSecond" id="6" type="OptionalInt32" description="The most orders, replaces and quotes in one second of cluster time."/>
    <field name="noShortSales" id="7" type="Flag" presence="optional" description="Whether short sales are refused."/>
  </sbe:message>

  <sbe:message name="RestrictSymbol" id="41" blockLength="48"
      description="Bars a firm from new orders in an instrument, or lets it back.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The firm."/>
    <field name="state" id="3" type="Flag" description="Whether it is barred."/>
  </sbe:message>

  <sbe:message name="KillSwitch" id="42" blockLength="24"
      description="Cancels all that a firm has and refuses more. A trader may throw its firm's, but only an operator releases it.">
    <field name="firm" id="1" type="Name" description="The firm acted for. A trader may leave it empty for its own."/>
    <field name="state" id="2" type="Flag" description="Whether it is thrown."/>
  </sbe:message>

  <sbe:message name="SetLimits" id="43" blockLength="16"
      description="Sets the sizes of the venue's tables. What is absent stays.">
    <field name="maxOrders" id="1" type="OptionalInt32" description="Live orders, quote sides and commitments."/>
    <field name="maxInstruments" id="2" type="OptionalInt32" description="Instruments."/>
    <field name="maxFirms" id="3" type="OptionalInt32" description="Firms."/>
  </sbe:message>

  <sbe:message name="ActivateRules" id="44" blockLength="8"
      description="Puts a version of the rules into effect from here on.">
    <field name="version" id="1" type="int32" description="The rules version."/>
  </sbe:message>

  <!-- Events have ids above 100, no groups, and a length that is a multiple of 8. -->

  <sbe:message name="Accepted" id="101" blockLength="152"
      description="An order, block order or quote side was admitted with a new time, and is now incoming.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="price" id="4" type="OptionalPrice" description="The limit. Absent for a market order."/>
    <field name="qty" id="5" type="Qty" description="The size."/>
    <field name="show" id="6" type="OptionalQty" description="The displayed size of a reserve order."/>
    <field name="side" id="7" type="Side" description="The side and marking."/>
    <field name="orderType" id="8" type="OrderType" description="The order type."/>
    <field name="tif" id="9" type="TimeInForce" description="The time in force."/>
    <field name="stp" id="10" type="SelfTradeMode" description="The self-trade modifier. Equities only."/>
    <field name="iso" id="11" type="Flag" description="Whether it is an intermarket sweep."/>
    <field name="locate" id="12" type="Flag" description="Whether the shares are located, or exempt from locating. Equities only."/>
    <field name="ssr" id="13" type="ShortSaleHandling" description="What to do under the price test. Equities only."/>
    <field name="capacity" id="14" type="Capacity" description="For whom it is entered."/>
    <field name="directed" id="15" type="Name" description="The market maker that it is directed to, or empty. Options only."/>
    <field name="mtv" id="16" type="OptionalQty" description="A block order's minimum triggering volume."/>
    <field name="mtvScope" id="17" type="MtvScope" description="What counts towards it."/>
    <field name="rule" id="18" type="Rule" description="The rule that caused this event."/>
    <field name="rested" id="19" type="Flag" description="Yes replaces a Placed event straight after this one: rested, all of it displayed at its limit."/>
    <field name="discretion" id="20" type="OptionalPrice" offset="112" sinceVersion="1"
        description="How far beyond its limit it will trade, unseen. Equities only."/>
    <field name="stop" id="21" type="OptionalPrice" sinceVersion="1" description="The trade price that elects it. Equities only."/>
    <field name="pegOffset" id="22" type="OptionalPrice" sinceVersion="1"
        description="How far a peg works behind the price that it follows. Absent for 0."/>
    <field name="untilNs" id="23" type="OptionalInt64" sinceVersion="1"
        description="When a good-till-time order expires, in nanoseconds since 1970 UTC."/>
    <field name="minQty" id="24" type="OptionalQty" sinceVersion="1"
        description="The fewest shares that an immediate-or-cancel order may trade. Equities only."/>
    <field name="postOnly" id="25" type="Flag" sinceVersion="1" description="Whether it is cancelled rather than take. Equities only."/>
  </sbe:message>

  <sbe:message name="Replaced" id="102" blockLength="80"
      description="An order was changed. With a new time it has left the book and is now incoming.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="price" id="4" type="OptionalPrice" description="The limit."/>
    <field name="leaves" id="5" type="Qty" description="The open quantity. If it fell and the time was kept, the reserve went first."/>
    <field name="side" id="6" type="Side" description="The side and marking."/>
    <field name="keptTime" id="7" type="Flag" description="Whether it kept its place."/>
    <field name="rule" id="8" type="Rule" description="The rule that caused this event."/>
    <field name="rested" id="9" type="Flag" description="Yes stands for a Placed event straight after this one: rested, all of it displayed at its limit."/>
  </sbe:message>

  <sbe:message name="Cancelled" id="103" blockLength="80"
      description="Shares were taken off an order, reserve first, or as they came back from a route.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="qty" id="4" type="Qty" description="Shares taken off."/>
    <field name="leaves" id="5" type="Qty" description="Shares still open, those away included."/>
    <field name="reason" id="6" type="CancelReason" description="Why."/>
    <field name="rule" id="7" type="Rule" description="The rule that caused this event."/>
    <field name="returned" id="8" type="Flag" description="Whether these are shares that came back from a route."/>
  </sbe:message>

  <sbe:message name="Trade" id="104" blockLength="144"
      description="Two orders traded. A trader's copy leaves out all that concerns the other firm.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="buyFirm" id="2" type="Name" description="The buyer."/>
    <field name="buy" id="3" type="OrderId" description="The buy order."/>
    <field name="sellFirm" id="4" type="Name" description="The seller."/>
    <field name="sell" id="5" type="OrderId" description="The sell order."/>
    <field name="number" id="6" type="int64" description="The trade's number, from 1 on a new venue."/>
    <field name="price" id="7" type="Price" description="The price."/>
    <field name="qty" id="8" type="Qty" description="The size."/>
    <field name="buyLeaves" id="9" type="OptionalQty" description="What the buy order has open now, shares away included. For a complex order, in this round of the leg."/>
    <field name="sellLeaves" id="10" type="OptionalQty" description="What the sell order has open now, counted as for buyLeaves."/>
    <field name="sellSide" id="11" type="Side" presence="optional" description="The seller's marking."/>
    <field name="taker" id="12" type="Taker" description="Which side took liquidity."/>
    <field name="book" id="13" type="BookKind" description="Where it printed."/>
    <field name="rule" id="14" type="Rule" description="The rule that caused this event."/>
    <field name="buyReserve" id="15" type="Flag" description="Whether the shares came from the buy order's resting reserve. An auction takes the shown part first and says no."/>
    <field name="sellReserve" id="16" type="Flag" description="Whether the shares came from the sell order's resting reserve, as for buyReserve."/>
  </sbe:message>

  <sbe:message name="Rejected" id="105" blockLength="72"
      description="A command, or one entry of a Quote, was refused and changed nothing.">
    <field name="symbol" id="1" type="Symbol" description="The symbol as sent, if any."/>
    <field name="firm" id="2" type="Name" description="The firm acted for, if any."/>
    <field name="id" id="3" type="OrderId" description="The order id as sent, if any."/>
    <field name="command" id="4" type="uint16" description="The message id of the command."/>
    <field name="reason" id="5" type="RejectReason" description="The kind of fault."/>
    <field name="detail" id="6" type="RejectDetail" description="The field, state or limit at fault."/>
    <field name="rule" id="7" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="Placed" id="106" blockLength="104"
      description="An order's working prices and sizes at this venue. They replace any given before.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="price" id="4" type="OptionalPrice" description="The working price: the shown part's, for a reserve order. Absent if it has none."/>
    <field name="reservePrice" id="5" type="OptionalPrice" description="The working price of the reserve, if there is one."/>
    <field name="nbb" id="6" type="OptionalPrice" description="The national best bid as the price test reads it, for a short order under the test."/>
    <field name="qty" id="7" type="Qty" description="Shares here."/>
    <field name="shown" id="8" type="Qty" description="Shares displayed."/>
    <field name="cause" id="9" type="Placement" description="Why."/>
    <field name="rule" id="10" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="Retaken" id="107" blockLength="72"
      description="The engine re-enters a live order as incoming. It keeps its time.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="qty" id="4" type="Qty" description="Shares here, with any that just came back."/>
    <field name="inPlace" id="5" type="Flag" description="Yes if it matches from where it stands (GEN-5). No if it has left the book."/>
    <field name="rule" id="6" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="Routed" id="108" blockLength="96"
      description="Shares were sent to another venue, and taken off our copy of its quote.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="venue" id="4" type="Name" description="The venue."/>
    <field name="price" id="5" type="Price" description="The price."/>
    <field name="qty" id="6" type="Qty" description="Shares sent."/>
    <field name="side" id="7" type="Side" description="The side and marking."/>
    <field name="rule" id="8" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="AwayFill" id="109" blockLength="104"
      description="Routed shares were filled.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="venue" id="4" type="Name" description="The venue."/>
    <field name="price" id="5" type="Price" description="The price."/>
    <field name="qty" id="6" type="Qty" description="Shares filled."/>
    <field name="leaves" id="7" type="Qty" description="Shares still open, those away or coming back included."/>
    <field name="rule" id="8" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="Returned" id="110" blockLength="88"
      description="Routed shares came back unfilled. A Cancelled, Retaken or Placed event says what became of them.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="venue" id="4" type="Name" description="The venue."/>
    <field name="qty" id="5" type="Qty" description="Shares that came back."/>
    <field name="rule" id="6" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="CancelPending" id="111" blockLength="72"
      description="Shares that are away will be cancelled if they come back.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="qty" id="4" type="Qty" description="How many, in all."/>
    <field name="reason" id="5" type="CancelReason" description="Why."/>
    <field name="rule" id="6" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="Withdrawn" id="112" blockLength="72"
      description="A new quote took this side of the old one out.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="qty" id="4" type="Qty" description="The size withdrawn."/>
    <field name="rule" id="5" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="Presented" id="113" blockLength="80"
      description="A block order's remainder was presented to the lit book.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="price" id="4" type="Price" description="The price."/>
    <field name="qty" id="5" type="Qty" description="The remainder."/>
    <field name="rule" id="6" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="ComplexAccepted" id="114" blockLength="96"
      description="One leg of an admitted complex order. All its legs come before its trades.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="price" id="4" type="Price" description="The order's net limit for one unit."/>
    <field name="qty" id="5" type="Qty" description="The order's units."/>
    <field name="ratio" id="6" type="int32" description="Contracts of this leg in one unit."/>
    <field name="side" id="7" type="Side" description="Buy or sell."/>
    <field name="capacity" id="8" type="Capacity" description="For whom it is entered."/>
    <field name="rule" id="9" type="Rule" description="The rule that caused this event."/>
    <field name="tif" id="10" type="ComplexTif" offset="88" sinceVersion="1" description="The time in force."/>
  </sbe:message>

  <sbe:message name="CommitmentSet" id="115" blockLength="80"
      description="An entry of the capital commitment schedule was set. Its id is FIRM.ccs.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="price" id="4" type="Price" description="The price committed at."/>
    <field name="qty" id="5" type="Qty" description="The size. 0 removes the entry."/>
    <field name="side" id="6" type="Side" description="The side and marking."/>
    <field name="rule" id="7" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="Resting" id="116" blockLength="88"
      description="One order in answer to QueryBook.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="price" id="4" type="OptionalPrice" description="The working price: the shown part's, for a reserve order. Absent if it has none."/>
    <field name="qty" id="5" type="Qty" description="Shares here."/>
    <field name="shown" id="6" type="Qty" description="Shares displayed."/>
    <field name="side" id="7" type="Side" description="The side and marking."/>
    <field name="book" id="8" type="BookKind" description="Lit or block."/>
    <field name="rule" id="9" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="OpenOrder" id="117" blockLength="136"
      description="One order in answer to QueryOrders.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order. A quote's sides are FIRM.bid and FIRM.ask."/>
    <field name="price" id="4" type="OptionalPrice" description="The limit."/>
    <field name="workingPrice" id="5" type="OptionalPrice" description="The working price, if it has one."/>
    <field name="leaves" id="6" type="Qty" description="Shares open, those away included."/>
    <field name="away" id="7" type="Qty" description="Shares away."/>
    <field name="filled" id="8" type="Qty" description="Shares filled."/>
    <field name="side" id="9" type="Side" description="The side and marking."/>
    <field name="orderType" id="10" type="OrderType" description="The order type."/>
    <field name="tif" id="11" type="TimeInForce" description="The time in force."/>
    <field name="rule" id="12" type="Rule" description="The rule that caused this event."/>
    <field name="discretion" id="13" type="OptionalPrice" offset="96" sinceVersion="1"
        description="How far beyond its limit it will trade, unseen. Equities only."/>
    <field name="stop" id="14" type="OptionalPrice" sinceVersion="1" description="The trade price that elects it. Equities only."/>
    <field name="pegOffset" id="15" type="OptionalPrice" sinceVersion="1"
        description="How far a peg works behind the price that it follows. Absent for 0."/>
    <field name="untilNs" id="16" type="OptionalInt64" sinceVersion="1"
        description="When a good-till-time order expires, in nanoseconds since 1970 UTC."/>
    <field name="minQty" id="17" type="OptionalQty" sinceVersion="1"
        description="The fewest shares that an immediate-or-cancel order may trade. Equities only."/>
    <field name="postOnly" id="18" type="Flag" sinceVersion="1" description="Whether it is cancelled rather than take. Equities only."/>
  </sbe:message>

  <sbe:message name="Elected" id="118" blockLength="72" sinceVersion="1"
      description="A trade has reached a stop order, which takes a new time and is now incoming.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The order's firm."/>
    <field name="id" id="3" type="OrderId" description="The firm's id for the order."/>
    <field name="rule" id="4" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="NullifyAsked" id="119" blockLength="56" sinceVersion="1"
      description="A firm has asked to bust a trade. Only that firm is told.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The firm that asked."/>
    <field name="trade" id="3" type="int64" description="The trade's number."/>
    <field name="rule" id="4" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="Restriction" id="120" blockLength="32"
      description="The short-sale test was turned on or off, extended or cut back.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="state" id="2" type="Flag" description="Whether the test is on now."/>
    <field name="cause" id="3" type="RestrictionCause" description="Why."/>
    <field name="rule" id="4" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="Notice" id="121" blockLength="32"
      description="Tells the listing market that a triggering trade was clearly erroneous.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="cause" id="2" type="RestrictionCause" description="Always erroneous."/>
    <field name="rule" id="3" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="Busted" id="122" blockLength="80"
      description="A trade was busted. A trader's copy leaves out the other firm.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="buyFirm" id="2" type="Name" description="The buyer."/>
    <field name="sellFirm" id="3" type="Name" description="The seller."/>
    <field name="trade" id="4" type="int64" description="The trade's number."/>
    <field name="price" id="5" type="Price" description="Its price."/>
    <field name="qty" id="6" type="Qty" description="Its size."/>
    <field name="rule" id="7" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="AwayQuoted" id="123" blockLength="72"
      description="Another venue's quote was replaced.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="venue" id="2" type="Name" description="The venue."/>
    <field name="bidPrice" id="3" type="OptionalPrice" description="The bid, or absent for none."/>
    <field name="askPrice" id="4" type="OptionalPrice" description="The ask, or absent for none."/>
    <field name="bidQty" id="5" type="Qty" description="The bid's size. 0 is no bid."/>
    <field name="askQty" id="6" type="Qty" description="The ask's size. 0 is no ask."/>
    <field name="rule" id="7" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="TapePrinted" id="124" blockLength="40"
      description="A trade elsewhere was recorded.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="price" id="2" type="Price" description="The price."/>
    <field name="qty" id="3" type="Qty" description="The size."/>
    <field name="rule" id="4" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="AuctionHeld" id="125" blockLength="56"
      description="An auction begins. Its trades follow.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="price" id="2" type="OptionalPrice" description="The auction price. Absent if nothing trades."/>
    <field name="permittedPrice" id="3" type="OptionalPrice" description="The lowest price for short orders, if they are under the test."/>
    <field name="qty" id="4" type="int64" description="Shares that trade."/>
    <field name="rule" id="5" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="PhaseChanged" id="126" blockLength="8"
      description="The venue entered a phase. Its auctions and expiries follow. Entering closed clears away quotes and commitments.">
    <field name="day" id="1" type="int32" description="The trading day, from 1 on a new venue."/>
    <field name="phase" id="2" type="Phase" description="The phase."/>
    <field name="rule" id="3" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="HaltChanged" id="127" blockLength="32"
      description="An instrument was halted or resumed. The rule says by what: an operator, a pause, a breaker, its underlying or its expiry.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="halted" id="2" type="Flag" description="Whether it is halted now, for any cause."/>
    <field name="rule" id="3" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="CloseCorrected" id="128" blockLength="40"
      description="The prior close was corrected.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="price" id="2" type="Price" description="The new prior close."/>
    <field name="rule" id="3" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="InstrumentSet" id="130" blockLength="128"
      description="An instrument was listed or amended. It carries every setting now in force for its kind; those of version 1 are absent at their defaults.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="priorClose" id="2" type="OptionalPrice" description="The prior close."/>
    <field name="underlying" id="3" type="Symbol" description="The underlying's symbol, or empty. Options only."/>
    <field name="strike" id="4" type="OptionalPrice" description="The strike. Options only."/>
    <field name="expiry" id="5" type="OptionalInt32" description="The expiry date as the number YYYYMMDD. Options only."/>
    <field name="putOrCall" id="6" type="PutOrCall" presence="optional" description="The right. Options only."/>
    <field name="kind" id="7" type="InstrumentKind" description="Equity or option."/>
    <field name="listed" id="8" type="Listing" presence="optional" description="The listing market. Equities only."/>
    <field name="tick" id="9" type="TickTable" presence="optional" description="The tick table. For an equity, penny or half-penny."/>
    <field name="dmm" id="10" type="Name" description="The designated market maker, or empty. Equities only."/>
    <field name="lmm" id="11" type="Name" description="The lead market maker, or empty. Options only."/>
    <field name="stpReach" id="12" type="SelfTradeReach" presence="optional" description="The reach of self-trade modifiers. Equities only."/>
    <field name="guarantee" id="13" type="Guarantee" presence="optional" description="The guarantee. Options only."/>
    <field name="hasMmStp" id="14" type="Flag" description="Whether mmStp is given. Options only."/>
    <field name="mmStp" id="15" type="CoveredTypes" description="What market-maker self-trade prevention covers."/>
    <field name="rule" id="16" type="Rule" description="The rule that caused this event."/>
    <field name="lot" id="17" type="OptionalQty" offset="112" sinceVersion="1" description="The round lot, 1 by default. Equities only."/>
    <field name="freezeSeconds" id="18" type="OptionalInt32" sinceVersion="1"
        description="How long before the close its orders freeze: 0 (off) to 86,400. Equities only."/>
    <field name="collarPercent" id="19" type="OptionalInt32" sinceVersion="1"
        description="How far from the reference price an auction on a change of phase may trade: 0 (off) to 100. Equities only."/>
    <field name="ccsReach" id="20" type="CommitmentReach" presence="optional" sinceVersion="1"
        description="Which orders meet commitments. Equities only."/>
  </sbe:message>

  <sbe:message name="FirmSet" id="131" blockLength="24"
      description="A firm was declared or changed.">
    <field name="firm" id="1" type="Name" description="The firm."/>
    <field name="marketMaker" id="2" type="Flag" description="Whether it is an options market maker."/>
    <field name="rule" id="3" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="ScheduleLoaded" id="132" blockLength="16"
      description="The phase changes to come were replaced.">
    <field name="nextTimeNs" id="1" type="OptionalInt64" description="When the first is due."/>
    <field name="entries" id="2" type="int32" description="How many there are."/>
    <field name="rule" id="3" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="RiskLimitsSet" id="133" blockLength="48"
      description="A firm's risk limits now in force. 0 is off.">
    <field name="firm" id="1" type="Name" description="The firm."/>
    <field name="maxOrderValue" id="2" type="OptionalPrice" description="The largest value of one order, in millionths of a dollar."/>
    <field name="maxExposure" id="3" type="OptionalPrice" description="The largest value of all open orders, in millionths of a dollar."/>
    <field name="maxOrderQty" id="4" type="OptionalQty" description="The largest order size."/>
    <field name="priceBandBps" id="5" type="OptionalInt32" description="How far through the market an order may be priced, in hundredths of a percent."/>
    <field name="maxOrdersPerSecond" id="6" type="OptionalInt32" description="The most orders, replaces and quotes in one second of cluster time."/>
    <field name="noShortSales" id="7" type="Flag" presence="optional" description="Whether short sales are refused."/>
    <field name="rule" id="8" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="SymbolRestricted" id="134" blockLength="48"
      description="A firm was barred from an instrument, or let back.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="firm" id="2" type="Name" description="The firm."/>
    <field name="state" id="3" type="Flag" description="Whether it is barred."/>
    <field name="rule" id="4" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="KillSwitchSet" id="135" blockLength="24"
      description="A firm's kill switch was thrown or released. The cancels follow.">
    <field name="firm" id="1" type="Name" description="The firm."/>
    <field name="state" id="2" type="Flag" description="Whether it is thrown."/>
    <field name="rule" id="3" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="LimitsSet" id="136" blockLength="16"
      description="The sizes of the venue's tables now in force.">
    <field name="maxOrders" id="1" type="OptionalInt32" description="Live orders, quote sides and commitments."/>
    <field name="maxInstruments" id="2" type="OptionalInt32" description="Instruments."/>
    <field name="maxFirms" id="3" type="OptionalInt32" description="Firms."/>
    <field name="rule" id="4" type="Rule" description="The rule that caused this event."/>
  </sbe:message>

  <sbe:message name="RulesActivated" id="137" blockLength="8"
      description="A version of the rules is in effect from here on.">
    <field name="version" id="1" type="int32" description="The rules version."/>
    <field name="rule" id="2" type="Rule" description="The rule that caused this event."/>
  </sbe:message>
  <sbe:message name="BandsSet" id="140" blockLength="48" sinceVersion="1"
      description="An equity's price bands were set, or have lapsed. The orders that this moves follow. Traders get bands from the public feed.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="lower" id="2" type="OptionalPrice" description="The lower band, or absent for none."/>
    <field name="upper" id="3" type="OptionalPrice" description="The upper band, or absent for none."/>
    <field name="rule" id="4" type="Rule" description="The rule that caused this event."/>
  </sbe:message>
  <sbe:message name="Status" id="141" blockLength="48" sinceVersion="1"
      description="An equity entered or left a limit state or a pause, or its pause was extended.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="lower" id="2" type="OptionalPrice" description="The lower band, or in a pause the lower collar. Absent for none."/>
    <field name="upper" id="3" type="OptionalPrice" description="The upper band, or in a pause the upper collar. Absent for none."/>
    <field name="state" id="4" type="LimitState" description="The equity's state now."/>
    <field name="rule" id="5" type="Rule" description="The rule that caused this event."/>
  </sbe:message>
  <sbe:message name="Imbalance" id="142" blockLength="40" sinceVersion="1"
      description="The imbalance of an equity's closing orders, as its freeze starts or takes an order.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="qty" id="2" type="int64" description="How many more shares that side has."/>
    <field name="side" id="3" type="ImbalanceSide" description="The side with more."/>
    <field name="rule" id="4" type="Rule" description="The rule that caused this event."/>
  </sbe:message>
  <sbe:message name="BreakerTripped" id="143" blockLength="8" sinceVersion="1"
      description="The market has fallen to a level of the circuit breakers. Any halts follow.">
    <field name="level" id="1" type="int32" description="1, 2 or 3."/>
    <field name="rule" id="2" type="Rule" description="The rule that caused this event."/>
  </sbe:message>
  <sbe:message name="EarlierCloseCorrected" id="144" blockLength="40" sinceVersion="1"
      description="The prior close that served yesterday was corrected. Today's stays.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="price" id="2" type="Price" description="The right close."/>
    <field name="rule" id="3" type="Rule" description="The rule that caused this event."/>
  </sbe:message>
  <sbe:message name="FellDue" id="145" blockLength="8" sinceVersion="1"
      description="A timer or a closing freeze has fallen due. What follows is a command of its own. Only a login that sees everything is told.">
    <field name="rule" id="1" type="Rule" description="The rule that caused this event."/>
  </sbe:message>
</sbe:messageSchema>
