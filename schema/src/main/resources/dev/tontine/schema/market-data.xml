<?xml version="1.0" encoding="UTF-8"?>
<!-- A public interface: it grows only by sinceVersion, and no id or value is ever reused. -->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="dev.tontine.schema.feed" id="4" version="1"
    byteOrder="littleEndian" description="The public market-data feed. Every message has fixed fields only.">
  <types>
    <composite name="messageHeader" description="Opens every message.">
      <type name="blockLength" primitiveType="uint16" description="Bytes of fixed fields that follow."/>
      <type name="templateId" primitiveType="uint16" description="The message's id."/>
      <type name="schemaId" primitiveType="uint16" description="The schema's id."/>
      <type name="version" primitiveType="uint16" description="The schema version that wrote it."/>
    </composite>
    <type name="Symbol" primitiveType="char" length="24" description="1 to 24 printable ASCII characters, zero-padded."/>
    <type name="Price" primitiveType="int64" description="Millionths of a dollar."/>
    <type name="OptionalPrice" primitiveType="int64" presence="optional" description="Millionths of a dollar, or absent."/>
    <enum name="QuoteSide" encodingType="uint8" description="A side of the book. No sale is ever marked.">
      <validValue name="BID" description="To buy.">0</validValue>
      <validValue name="ASK" description="To sell.">1</validValue>
    </enum>
    <enum name="MarketPhase" encodingType="uint8" description="A part of the trading day.">
      <validValue name="CLOSED" description="No orders are taken.">0</validValue>
      <validValue name="PRE_OPEN" description="Orders queue.">1</validValue>
      <validValue name="EARLY" description="Equities trade.">2</validValue>
      <validValue name="CORE" description="Everything trades.">3</validValue>
      <validValue name="LATE" description="Equities trade.">4</validValue>
    </enum>
    <enum name="TradeKind" encodingType="uint8" description="How a trade came about.">
      <validValue name="REGULAR" description="In continuous trading, whatever the orders were.">0</validValue>
      <validValue name="AUCTION" description="In an auction.">1</validValue>
      <validValue name="CROSS" description="As a cross.">2</validValue>
      <validValue name="BASKET" description="As a leg of a basket. It is not a last sale.">3</validValue>
    </enum>
    <enum name="BandState" encodingType="uint8" description="Where an equity stands under Limit Up-Limit Down.">
      <validValue name="NORMAL" description="Neither in a limit state nor paused.">0</validValue>
      <validValue name="LIMIT" description="Quoted at a band.">1</validValue>
      <validValue name="PAUSED" description="Paused. Its status says halted too.">2</validValue>
    </enum>
    <set name="Conditions" encodingType="uint8" description="What is in force in an instrument.">
      <choice name="halted" description="It is halted for any cause, paused, or a series that has expired.">0</choice>
      <choice name="shortSaleRestricted" description="The short-sale price test is on.">1</choice>
    </set>
  </types>

  <!-- These three frame the others, and have no sequence number. -->

  <sbe:message name="Packet" id="1" blockLength="16"
      description="Opens each Aeron message of the live stream. Numbered messages follow it end to end; with none it is a heartbeat.">
    <field name="epoch" id="1" type="int64" description="The leadership term of the node that sends it. Sequence numbers compare only within one."/>
    <field name="lastSequence" id="2" type="int64" description="The number of the last message before this packet. Each that follows has the next."/>
  </sbe:message>

  <sbe:message name="SnapshotBegin" id="2" blockLength="16"
      description="Opens a snapshot. For each instrument there follow its status, any indication, bands, limit status and imbalance, and its orders in rank.">
    <field name="epoch" id="1" type="int64" description="The leadership term of the node that sends it. Sequence numbers compare only within one."/>
    <field name="lastSequence" id="2" type="int64" description="The number of the last live message that the snapshot reflects."/>
  </sbe:message>

  <sbe:message name="SnapshotEnd" id="3" blockLength="0"
      description="Closes a snapshot.">
  </sbe:message>

  <!-- Numbered messages. A reader counts and skips one that it does not know. -->

  <sbe:message name="InstrumentStatus" id="10" blockLength="32"
      description="An instrument was listed, or its status was set. It comes before anything else about that instrument.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="phase" id="2" type="MarketPhase" description="The venue's phase."/>
    <field name="conditions" id="3" type="Conditions" description="Its halt and short-sale status."/>
  </sbe:message>

  <sbe:message name="OrderAdded" id="11" blockLength="56"
      description="Shares are displayed. A re-price or a refill is a removal and an addition.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="id" id="2" type="int64" description="The feed's id for this display, counted over displays alone. It is the same from every leader."/>
    <field name="aheadOfId" id="3" type="int64" description="The order at this price that it ranks just ahead of, or 0 if it is last."/>
    <field name="price" id="4" type="Price" description="The displayed price."/>
    <field name="qty" id="5" type="int32" description="The displayed size."/>
    <field name="side" id="6" type="QuoteSide" description="The side."/>
  </sbe:message>

  <sbe:message name="OrderReduced" id="12" blockLength="40"
      description="A displayed order traded or was cancelled, in whole or part. What is left keeps its rank.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="id" id="2" type="int64" description="The order."/>
    <field name="qtyLeft" id="3" type="int32" description="The size still displayed. At 0 it is gone."/>
  </sbe:message>

  <sbe:message name="TradePrinted" id="13" blockLength="56"
      description="A trade. It changes no order by itself.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="number" id="2" type="int64" description="The venue's number for it, as in the traders' reports."/>
    <field name="timeNs" id="3" type="int64" description="Cluster time, in nanoseconds since 1970 UTC."/>
    <field name="price" id="4" type="Price" description="The price."/>
    <field name="qty" id="5" type="int32" description="The size."/>
    <field name="kind" id="6" type="TradeKind" description="How it came about."/>
  </sbe:message>

  <sbe:message name="TradeBusted" id="14" blockLength="32"
      description="A trade was busted.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="number" id="2" type="int64" description="The trade's number."/>
  </sbe:message>

  <sbe:message name="BestBidOffer" id="15" blockLength="56"
      description="This venue's best displayed prices or their sizes differ from before the update. It comes just before UpdateEnd.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="bidPrice" id="2" type="OptionalPrice" description="The highest bid."/>
    <field name="askPrice" id="3" type="OptionalPrice" description="The lowest offer."/>
    <field name="bidQty" id="4" type="int64" description="The size displayed at the bid, or 0."/>
    <field name="askQty" id="5" type="int64" description="The size displayed at the offer, or 0."/>
  </sbe:message>

  <sbe:message name="AuctionIndication" id="16" blockLength="48"
      description="What an instrument's next auction would do has changed. Only shares that can be displayed count.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="price" id="2" type="OptionalPrice" description="Where they would trade. Absent if none would."/>
    <field name="pairedQty" id="3" type="int64" description="How many would trade."/>
    <field name="imbalance" id="4" type="int64" description="How many would be left at that price: positive to buy, negative to sell."/>
  </sbe:message>

  <sbe:message name="UpdateEnd" id="17" blockLength="8"
      description="Ends an update: all that one command did in public. The books are whole only here. An update may span packets.">
    <field name="timeNs" id="1" type="int64" description="When it happened, in nanoseconds since 1970 UTC."/>
  </sbe:message>
  <sbe:message name="PriceBands" id="18" blockLength="40" sinceVersion="1"
      description="An equity's Limit Up-Limit Down bands were set, or have lapsed.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="lower" id="2" type="OptionalPrice" description="The lower band, or absent for none."/>
    <field name="upper" id="3" type="OptionalPrice" description="The upper band, or absent for none."/>
  </sbe:message>
  <sbe:message name="LimitStatus" id="19" blockLength="48" sinceVersion="1"
      description="An equity entered or left a limit state or a pause, or its pause was extended.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="lower" id="2" type="OptionalPrice" description="The lower band, or in a pause the lower collar. Absent for none."/>
    <field name="upper" id="3" type="OptionalPrice" description="The upper band, or in a pause the upper collar. Absent for none."/>
    <field name="state" id="4" type="BandState" description="The equity's state now."/>
  </sbe:message>
  <sbe:message name="ClosingImbalance" id="20" blockLength="32" sinceVersion="1"
      description="The imbalance of an equity's closing orders, as its freeze starts or takes an order. It lapses with the phase.">
    <field name="symbol" id="1" type="Symbol" description="The instrument."/>
    <field name="imbalance" id="2" type="int64" description="Shares: positive to buy, negative to sell."/>
  </sbe:message>
</sbe:messageSchema>
