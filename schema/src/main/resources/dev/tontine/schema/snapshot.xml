<?xml version="1.0" encoding="UTF-8"?>
<!--
  Every later release must read what this one writes: it grows only by sinceVersion. A venue under rules 1 is written
  in version 0, which 0.1.0 reads.
-->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="dev.tontine.schema.snapshot" id="2" version="1"
    byteOrder="littleEndian"
    description="The records of an engine snapshot. Prices are millionths of a dollar, and 0 is no price.">
  <types>
    <composite name="messageHeader" description="Opens every message.">
      <type name="blockLength" primitiveType="uint16" description="Bytes of fixed fields that follow."/>
      <type name="templateId" primitiveType="uint16" description="The message's id."/>
      <type name="schemaId" primitiveType="uint16" description="The schema's id."/>
      <type name="version" primitiveType="uint16" description="The schema version that wrote it."/>
    </composite>
    <type name="Symbol" primitiveType="char" length="24" description="1 to 24 printable ASCII characters, zero-padded."/>
    <type name="Name" primitiveType="char" length="16" description="1 to 16 printable ASCII characters, zero-padded."/>
    <type name="OrderId" primitiveType="char" length="24" description="1 to 20 printable ASCII characters, zero-padded."/>
    <enum name="Standing" encodingType="uint8" description="Where an order's shares here are.">
      <validValue name="DISPLAYED" description="Displayed in the lit book.">0</validValue>
      <validValue name="MARKET" description="A short market order at the Permitted Price.">1</validValue>
      <validValue name="HIDDEN" description="Hidden in the lit book.">2</validValue>
      <validValue name="MIDPOINT" description="At the midpoint.">3</validValue>
      <validValue name="UNPRICED" description="A midpoint or pegged order with no working price.">4</validValue>
      <validValue name="WAITING" description="Queued.">5</validValue>
      <validValue name="BLOCK" description="In the block book.">6</validValue>
      <validValue name="COMMITTED" description="In the commitment schedule.">7</validValue>
      <validValue name="AWAY" description="All the order's shares are routed away.">8</validValue>
      <validValue name="STOPPED" sinceVersion="1" description="A stop order that has yet to be elected. Its price is its stop.">9</validValue>
      <validValue name="COMPLEX" sinceVersion="1" description="A resting complex order.">10</validValue>
    </enum>
  </types>

  <sbe:message name="VenueRecord" id="1" blockLength="64"
      description="The first record.">
    <field name="eventHash" id="1" type="int64" description="The running hash of all events."/>
    <field name="eventCount" id="2" type="int64" description="How many events there have been."/>
    <field name="lastSequence" id="3" type="int64" description="The last time given to an order."/>
    <field name="lastDisplayId" id="4" type="int64" description="The last public id given to displayed shares."/>
    <field name="oldestTrade" id="5" type="int64" description="The number of the first TradeRecord, or of the next trade if there is none."/>
    <field name="rulesVersion" id="6" type="int32" description="The version of the rules in effect."/>
    <field name="day" id="7" type="int32" description="The trading day."/>
    <field name="maxOrders" id="8" type="int32" description="The limit on live orders."/>
    <field name="maxInstruments" id="9" type="int32" description="The limit on instruments."/>
    <field name="maxFirms" id="10" type="int32" description="The limit on firms."/>
    <field name="phase" id="11" type="uint8" description="The protocol's Phase."/>
  </sbe:message>

  <sbe:message name="ScheduleRecord" id="2" blockLength="16"
      description="A phase change to come, soonest first.">
    <field name="timeNs" id="1" type="int64" description="When, in nanoseconds since 1970 UTC."/>
    <field name="phase" id="2" type="uint8" description="The protocol's Phase."/>
  </sbe:message>

  <sbe:message name="AwayVenueRecord" id="3" blockLength="16"
      description="Another venue that has sent a quote.">
    <field name="venue" id="1" type="Name" description="Its name."/>
  </sbe:message>

  <sbe:message name="FirmRecord" id="4" blockLength="24"
      description="A firm. Other records name it by its place among these, from 0, and no firm by -1.">
    <field name="firm" id="1" type="Name" description="Its name."/>
    <field name="marketMaker" id="2" type="uint8" description="1 if it is an options market maker."/>
  </sbe:message>

  <sbe:message name="RiskRecord" id="5" blockLength="48"
      description="The risk limits of the firm before it. 0 is off.">
    <field name="maxOrderValue" id="1" type="int64" description="The largest order value."/>
    <field name="maxExposure" id="2" type="int64" description="The largest open exposure."/>
    <field name="rateSecond" id="3" type="int64" description="The second in which its orders were last counted."/>
    <field name="ordersThisSecond" id="4" type="int32" description="Orders in that second."/>
    <field name="maxOrderQty" id="5" type="int32" description="The largest order size."/>
    <field name="priceBandBps" id="6" type="int32" description="The price band."/>
    <field name="maxOrdersPerSecond" id="7" type="int32" description="The order rate."/>
    <field name="noShortSales" id="8" type="uint8" description="1 if short sales are refused."/>
    <field name="killed" id="9" type="uint8" description="1 if its kill switch is thrown."/>
  </sbe:message>

  <sbe:message name="RestrictedRecord" id="6" blockLength="8"
      description="An instrument that the firm before it is barred from.">
    <field name="instrument" id="1" type="int32" description="The instrument."/>
  </sbe:message>

  <sbe:message name="InstrumentRecord" id="7" blockLength="152"
      description="An instrument. Other records name it by its place among these, from 0.">
    <field name="symbol" id="1" type="Symbol" description="Its symbol."/>
    <field name="underlying" id="2" type="Symbol" description="An option's underlying."/>
    <field name="strike" id="3" type="int64" description="An option's strike."/>
    <field name="priorClose" id="4" type="int64" description="The prior close."/>
    <field name="lastSale" id="5" type="int64" description="Today's last sale."/>
    <field name="lastCoreSale" id="6" type="int64" description="Today's last sale in the core session."/>
    <field name="finalLastSale" id="7" type="int64" description="The last sale among trades too old to bust."/>
    <field name="finalLastCoreSale" id="8" type="int64" description="The last core-session sale that is too old to bust."/>
    <field name="triggersToday" id="9" type="int64" description="Today's triggering trades that stand."/>
    <field name="triggersYesterday" id="10" type="int64" description="Yesterday's, while their period runs."/>
    <field name="lowestToday" id="11" type="int64" description="Today's lowest trade that could trigger."/>
    <field name="lastNbb" id="12" type="int64" description="The last national best bid that stood."/>
    <field name="expiry" id="13" type="int32" description="An option's expiry, as the protocol has it."/>
    <field name="dmm" id="14" type="int32" description="The designated market maker."/>
    <field name="lmm" id="15" type="int32" description="The lead market maker."/>
    <field name="option" id="16" type="uint8" description="1 for an option series."/>
    <field name="halted" id="17" type="uint8" description="1 if an operator has halted it."/>
    <field name="restricted" id="18" type="uint8" description="1 if the short-sale test is on."/>
    <field name="watching" id="19" type="uint8" description="1 if a trade could trigger the test now."/>
    <field name="listedAway" id="20" type="uint8" description="1 if another market lists it."/>
    <field name="stpReachesAll" id="21" type="uint8" description="1 if self-trade modifiers act on each order in turn."/>
    <field name="tick" id="22" type="uint8" description="The protocol's TickTable."/>
    <field name="guarantee" id="23" type="uint8" description="The protocol's Guarantee."/>
    <field name="coveredTypes" id="24" type="uint8" description="The protocol's CoveredTypes."/>
    <field name="putOrCall" id="25" type="uint8" description="The protocol's PutOrCall."/>
  </sbe:message>

  <sbe:message name="AwayQuoteRecord" id="8" blockLength="40"
      description="A quote in the instrument before it, oldest first.">
    <field name="venue" id="1" type="Name" description="The venue."/>
    <field name="bidPrice" id="2" type="int64" description="The bid as sent."/>
    <field name="askPrice" id="3" type="int64" description="The ask as sent."/>
    <field name="bidQty" id="4" type="int32" description="The bid's size, less what was routed."/>
    <field name="askQty" id="5" type="int32" description="The ask's size, less what was routed."/>
  </sbe:message>

  <sbe:message name="OrderRecord" id="9" blockLength="128"
      description="A live order, quote side or commitment, in time order.">
    <field name="id" id="1" type="OrderId" description="Its id."/>
    <field name="terms" id="2" type="int64" description="The eight bytes of NewOrder from side to capacity."/>
    <field name="limitPrice" id="3" type="int64" description="Its limit. For a market order, its price band, or else 1 to sell and a million dollars to buy."/>
    <field name="sequence" id="4" type="int64" description="Its time."/>
    <field name="shownSequence" id="5" type="int64" description="Its shown part's time."/>
    <field name="price" id="6" type="int64" description="Its working price."/>
    <field name="reservePrice" id="7" type="int64" description="Its reserve's working price."/>
    <field name="displayId" id="8" type="int64" description="The public id of its displayed shares."/>
    <field name="instrument" id="9" type="int32" description="The instrument."/>
    <field name="firm" id="10" type="int32" description="The firm."/>
    <field name="directed" id="11" type="int32" description="The market maker that it is directed to."/>
    <field name="login" id="12" type="int32" description="The login that entered it."/>
    <field name="qty" id="13" type="int32" description="Shares here, less a resting reserve."/>
    <field name="reserveQty" id="14" type="int32" description="Shares in a resting reserve."/>
    <field name="filled" id="15" type="int32" description="Shares filled."/>
    <field name="show" id="16" type="int32" description="Its displayed size, or 0."/>
    <field name="mtv" id="17" type="int32" description="Its minimum triggering volume, or 0."/>
    <field name="marketValueCents" id="18" type="int32" description="What a market order's share counts for in exposure."/>
    <field name="standing" id="19" type="Standing" description="Where its shares here are."/>
    <field name="mtvLocal" id="20" type="uint8" description="1 if away quotes do not count towards its minimum."/>
    <field name="excepted" id="21" type="uint8" description="1 if it had the displayed exception when last displayed."/>
  </sbe:message>

  <sbe:message name="RouteRecord" id="10" blockLength="40"
      description="An open route of the order before it, oldest first.">
    <field name="venue" id="1" type="Name" description="The venue."/>
    <field name="price" id="2" type="int64" description="The price."/>
    <field name="qty" id="3" type="int32" description="Shares away on this route."/>
    <field name="cancelOnReturn" id="4" type="int32" description="Shares of the order, over all its routes, to cancel if they come back."/>
    <field name="cancelReason" id="5" type="uint8" description="The protocol's CancelReason for them."/>
  </sbe:message>

  <sbe:message name="TradeRecord" id="11" blockLength="32"
      description="One of today's trades that is recent enough to bust, in order.">
    <field name="price" id="1" type="int64" description="Its price."/>
    <field name="qty" id="2" type="int32" description="Its size."/>
    <field name="instrument" id="3" type="int32" description="The instrument."/>
    <field name="buyFirm" id="4" type="int32" description="The buyer."/>
    <field name="sellFirm" id="5" type="int32" description="The seller."/>
    <field name="flags" id="6" type="uint8" description="1 if it sets the last sale, plus 2 if it was in the core session, plus 4 if it is busted, plus 8 and 16 if its buyer and seller have asked for that."/>
  </sbe:message>

  <sbe:message name="EndRecord" id="12" blockLength="16"
      description="The last record.">
    <field name="records" id="1" type="int64" description="How many came before it."/>
    <field name="stateHash" id="2" type="int64" description="Their hash."/>
  </sbe:message>
  <sbe:message name="ClockRecord" id="13" blockLength="24" sinceVersion="1"
      description="The venue's timers and its breaker. It follows the VenueRecord.">
    <field name="lastTimer" id="2" type="int64" description="The number of the last timer set."/>
    <field name="nextFreezeNs" id="3" type="int64" description="When the next freeze starts, or the largest int64."/>
    <field name="breakerLevel" id="4" type="uint8" description="Today's highest level, or 0."/>
    <field name="breakerHalts" id="5" type="uint8" description="1 while a breaker halts the venue."/>
  </sbe:message>
  <sbe:message name="InstrumentTermsRecord" id="14" blockLength="72" sinceVersion="1"
      description="More of the instrument before it.">
    <field name="lowerBand" id="1" type="int64" description="The lower band."/>
    <field name="upperBand" id="2" type="int64" description="The upper band."/>
    <field name="lowerCollar" id="3" type="int64" description="A pause's lower collar."/>
    <field name="upperCollar" id="4" type="int64" description="A pause's upper collar."/>
    <field name="collarStep" id="5" type="int64" description="How far a collar moves out."/>
    <field name="lowestYesterday" id="6" type="int64" description="Yesterday's lowest trade that could trigger."/>
    <field name="imbalance" id="7" type="int64" description="The last imbalance published in this phase, or the least int64."/>
    <field name="lot" id="8" type="int32" description="The round lot."/>
    <field name="freezeSeconds" id="9" type="int32" description="The length of the freeze."/>
    <field name="collarPercent" id="10" type="uint8" description="The auction collar."/>
    <field name="commitmentsReachAll" id="11" type="uint8" description="1 if commitments meet lit orders."/>
    <field name="limitState" id="12" type="uint8" description="The protocol's LimitState."/>
    <field name="frozen" id="13" type="uint8" description="1 during its freeze."/>
    <field name="ended" id="14" type="uint8" description="1 for a series that has expired."/>
    <field name="halted" id="15" type="uint8" description="1 if it is halted, for any cause."/>
  </sbe:message>
  <sbe:message name="OrderTermsRecord" id="15" blockLength="40" sinceVersion="1"
      description="More of the order before it, if it has any of these.">
    <field name="discretion" id="1" type="int64" description="Its discretionary price."/>
    <field name="pegOffset" id="2" type="int64" description="A peg's offset."/>
    <field name="pegPrice" id="3" type="int64" description="Where a peg would work but for the price test."/>
    <field name="unitValue" id="4" type="int64" description="What a complex order's unit counts for in exposure, in hundredths of a cent."/>
    <field name="postOnly" id="5" type="uint8" description="1 if it is post-only."/>
  </sbe:message>
  <sbe:message name="LegRecord" id="16" blockLength="16" sinceVersion="1"
      description="A leg of the complex order before it.">
    <field name="instrument" id="1" type="int32" description="The series."/>
    <field name="ratio" id="2" type="int32" description="Contracts in one unit."/>
    <field name="buy" id="3" type="uint8" description="1 to buy."/>
  </sbe:message>
  <sbe:message name="TimerRecord" id="17" blockLength="16" sinceVersion="1"
      description="The timer of the order, instrument or clock before it: an expiry, a limit state's or pause's end, or a breaker's.">
    <field name="dueNs" id="1" type="int64" description="When, in nanoseconds since 1970 UTC."/>
    <field name="number" id="2" type="int64" description="Its place among the timers, in the order set."/>
  </sbe:message>
  <sbe:message name="TimeRecord" id="18" blockLength="16" sinceVersion="1"
      description="The venue's time, just before the EndRecord and outside its count and hash: the same commands give the same state hash whenever they are sent.">
    <field name="nowNs" id="1" type="int64" description="The latest time seen, in nanoseconds since 1970 UTC."/>
    <field name="check" id="2" type="int64" description="That time XOR the state hash."/>
  </sbe:message>
</sbe:messageSchema>
