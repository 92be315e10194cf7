<?xml version="1.0" encoding="UTF-8"?>
<!-- A public interface: it grows only by new messages and options, and no id or value is ever reused. -->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="dev.tontine.schema.session" id="3" version="0"
    byteOrder="littleEndian" description="What carries commands and events between a client and the cluster, and what a node keeps of it.">
  <types>
    <composite name="messageHeader" description="Opens every message.">
      <type name="blockLength" primitiveType="uint16" description="Bytes of fixed fields that follow."/>
      <type name="templateId" primitiveType="uint16" description="The message's id."/>
      <type name="schemaId" primitiveType="uint16" description="The schema's id."/>
      <type name="version" primitiveType="uint16" description="The schema version that wrote it."/>
    </composite>
    <composite name="Bytes" description="A run of bytes.">
      <type name="length" primitiveType="uint32" maxValue="1073741824" description="How many follow."/>
      <type name="varData" primitiveType="uint8" length="0" description="The bytes."/>
    </composite>
    <composite name="groupSizeEncoding" description="Opens a repeating group.">
      <type name="blockLength" primitiveType="uint16" description="Bytes in one entry."/>
      <type name="numInGroup" primitiveType="uint16" description="Entries that follow."/>
    </composite>
    <type name="Symbol" primitiveType="char" length="24" description="1 to 24 printable ASCII characters, zero-padded."/>
    <type name="LoginName" primitiveType="char" length="24" description="1 to 24 printable ASCII characters, zero-padded."/>
    <type name="FirmName" primitiveType="char" length="16" description="Up to 16 printable ASCII characters, zero-padded."/>
    <type name="GraceMs" primitiveType="int32" presence="optional" description="Milliseconds, or absent."/>
    <set name="LoginOptions" encodingType="uint8" description="What a client asks for as it logs in.">
      <choice name="reconnect" description="This instance has been logged in before, and must not displace a later one.">0</choice>
      <choice name="dropCopy" description="An operator is to be sent every event.">1</choice>
      <choice name="notes" description="In a snapshot only: it has sent a note, so as a drop copy it is sent others'.">2</choice>
      <choice name="throughGateway" description="In a snapshot or a standing only: its last client has sent a note.">3</choice>
      <choice name="noteTaken" description="In a snapshot only: it has had a Note taken, so a NotedRequest from it is rejected.">4</choice>
    </set>
    <set name="InstrumentConditions" encodingType="uint8" description="An instrument's status flags.">
      <choice name="halted" description="It does not trade, for any cause.">0</choice>
      <choice name="haltedByOperator" description="An operator has halted it.">1</choice>
      <choice name="paused" description="It is in a trading pause.">2</choice>
      <choice name="expired" description="It is a series that has expired.">3</choice>
      <choice name="heldByBreaker" description="A market-wide circuit breaker halts it.">4</choice>
      <choice name="shortSaleRestricted" description="The short-sale test is on.">5</choice>
    </set>
    <set name="FirmConditions" encodingType="uint8" description="A firm's status flags.">
      <choice name="marketMaker" description="It is a market maker.">0</choice>
      <choice name="killed" description="Its kill switch is on.">1</choice>
      <choice name="noShortSales" description="It may not sell short.">2</choice>
    </set>
    <set name="NoteOptions" encodingType="uint8" description="What the node is to do with a noted request.">
      <choice name="shared" description="Drop copies of the firm that have sent a note themselves get this one too.">0</choice>
      <choice name="stpIsDefault" description="The new order's self-trade modifier is dropped if it is for an option.">1</choice>
      <choice name="capacityUnstated" description="The new order is rejected if it is for an option.">2</choice>
      <choice name="hasCommand" description="In a Note only: the next record of the message is its command, and the two are one request.">3</choice>
      <choice name="disconnected" description="In a trader's Note with no command: the login's orders are then cancelled, as on a disconnect.">4</choice>
    </set>
    <enum name="LoginRole" encodingType="uint8" description="What a login is for.">
      <validValue name="TRADER" description="Enters and sees its own firm's orders.">0</validValue>
      <validValue name="FEED" description="Sends away quotes, the tape and listing notices.">1</validValue>
      <validValue name="ROUTER" description="Is sent routes, and answers them.">2</validValue>
      <validValue name="OPERATOR" description="Does anything, for any firm.">3</validValue>
      <validValue name="DROP_COPY" description="Watches and queries.">4</validValue>
      <validValue name="BACKUP" description="Reads the archive. It cannot open a session.">5</validValue>
      <validValue name="NODE" description="A member of the cluster, using an archive. It cannot open a session.">6</validValue>
    </enum>
    <enum name="Flow" encodingType="uint8" description="Whether a login's requests are being taken.">
      <validValue name="OPEN" description="They are.">0</validValue>
      <validValue name="PAUSED" description="None is, until more reports are acknowledged.">1</validValue>
      <validValue name="RESEND" description="A request was skipped: all after the last one taken must be sent again.">2</validValue>
    </enum>
    <enum name="Dismissal" encodingType="uint8" description="Why a session has no login.">
      <validValue name="ENDED" description="It logged out, or another process has logged in under its name.">0</validValue>
      <validValue name="FULL" description="The venue has no room for another login.">1</validValue>
      <validValue name="DISCONNECTED" description="An operator has ended its session.">2</validValue>
    </enum>
  </types>

  <!-- Logging in. -->

  <sbe:message name="LoginRequest" id="1" blockLength="40"
      description="The credentials of a connect request. The node answers with a challenge.">
    <field name="login" id="1" type="LoginName" description="The login's name."/>
    <field name="instance" id="2" type="int64" description="A random number that tells this client from any other. Its messages repeat it, as a session id is easily guessed."/>
    <field name="graceMs" id="3" type="GraceMs" description="How long after losing the connection its orders are cancelled. Absent for never."/>
    <field name="options" id="4" type="LoginOptions" description="What it asks for."/>
  </sbe:message>

  <sbe:message name="Principal" id="2" blockLength="56"
      description="Who opened a session, as the log records it.">
    <field name="login" id="1" type="LoginName" description="The login's name."/>
    <field name="firm" id="2" type="FirmName" description="The firm that it is confined to, or empty."/>
    <field name="instance" id="3" type="int64" description="A random number that tells this client from any other. Its messages repeat it, as a session id is easily guessed."/>
    <field name="graceMs" id="4" type="GraceMs" description="How long after losing the connection its orders are cancelled. Absent for never."/>
    <field name="options" id="5" type="LoginOptions" description="What it asks for."/>
    <field name="role" id="6" type="LoginRole" description="What the login is for."/>
  </sbe:message>

  <!-- From a client. -->

  <sbe:message name="Requests" id="10" blockLength="24"
      description="Acknowledges reports, and carries any number of commands with consecutive request numbers.">
    <field name="instance" id="1" type="int64" description="As in the LoginRequest. A message with any other is ignored."/>
    <field name="firstRequest" id="2" type="int64" description="The first command's number. A login counts from 1."/>
    <field name="lastReportSeen" id="3" type="int64" description="The last report that the client has handled."/>
    <data name="commands" id="4" type="Bytes" description="The commands, each a packed record: see docs/cluster.md."/>
  </sbe:message>

  <sbe:message name="Resend" id="11" blockLength="16"
      description="Asks for the reports after a given one.">
    <field name="instance" id="1" type="int64" description="As in the LoginRequest. A message with any other is ignored."/>
    <field name="lastReportSeen" id="2" type="int64" description="The last report that the client has handled."/>
  </sbe:message>

  <sbe:message name="Logout" id="12" blockLength="16"
      description="Ends the session, and an operator's drop copy.">
    <field name="instance" id="1" type="int64" description="As in the LoginRequest. A message with any other is ignored."/>
    <field name="lastReportSeen" id="2" type="int64" description="The last report that the client has handled."/>
  </sbe:message>

  <sbe:message name="NotedRequest" id="13" blockLength="8"
      description="From rules 2, a record of Requests in place of a bare command. The note comes back as a report, before the command's events.">
    <field name="options" id="1" type="NoteOptions" description="What to do with it."/>
    <group name="series" id="2" blockLength="40" description="Option series that the command names by their terms. Where one is listed, the node fills in its symbol.">
      <field name="underlying" id="3" type="Symbol" description="The underlying's symbol."/>
      <field name="strike" id="4" type="int64" description="In millionths of a dollar."/>
      <field name="expiry" id="5" type="int32" description="The date as the number YYYYMMDD. From rules 3, 0 says that underlying is the series' own symbol, which must be an option's."/>
      <field name="symbolAt" id="6" type="uint16" description="Where the symbol goes, counted from the command's header."/>
      <field name="putOrCall" id="7" type="uint8" description="The protocol's PutOrCall."/>
    </group>
    <data name="note" id="8" type="Bytes" description="Up to 4,096 bytes, which the venue does not read."/>
    <data name="command" id="9" type="Bytes" description="A command with its header, or nothing."/>
  </sbe:message>

  <sbe:message name="Note" id="14" blockLength="8"
      description="From rules 3, a record of Requests. Its header's length takes in what follows these fields: the series, each laid out as in NotedRequest, and then the note, padded with zeros to 8 bytes. The note comes back as a report, before any command's events.">
    <field name="options" id="1" type="NoteOptions" description="What to do with it."/>
    <field name="seriesCount" id="2" type="uint8" description="How many option series the command names by their terms."/>
    <field name="noteLength" id="3" type="uint16" description="The note's length, up to 4,096. The venue does not read the note."/>
  </sbe:message>

  <!-- To a client. -->

  <sbe:message name="Noted" id="200" blockLength="48"
      description="Stands in a report in place of an event, with an id that no event has. Its header's length takes in the note, which follows these fields and is padded to 8 bytes.">
    <field name="login" id="1" type="LoginName" description="Who sent it."/>
    <field name="firm" id="2" type="FirmName" description="That login's firm, or empty."/>
    <field name="day" id="3" type="int32" description="The trading day."/>
    <field name="loginNumber" id="4" type="uint16" description="That login's number, as a mass cancel takes it."/>
    <field name="noteLength" id="5" type="uint16" description="The note's length."/>
  </sbe:message>

  <sbe:message name="Reports" id="20" blockLength="44"
      description="Gives a login's latest request and report numbers, and carries any number of consecutive reports. With none, it is a heartbeat.">
    <field name="firstReport" id="1" type="int64" description="The first report's number, or the next to be sent. A login counts from 1."/>
    <field name="oldestReport" id="2" type="int64" description="The oldest report that can still be sent."/>
    <field name="lastReport" id="3" type="int64" description="The latest report. Those up to it hold all the events of the requests taken."/>
    <field name="acknowledged" id="4" type="int64" description="The last report that the client is known to have handled."/>
    <field name="lastRequest" id="5" type="int64" description="The last request taken."/>
    <field name="flow" id="6" type="Flow" description="Whether requests are being taken."/>
    <field name="role" id="7" type="LoginRole" description="What the login is for."/>
    <field name="rulesVersion" id="9" type="uint8" description="The rules in force, or 0 from a node that knows none after rules 2."/>
    <field name="closed" id="10" type="uint8" description="1 if the phase is closed. Always 0 from such a node."/>
    <data name="reports" id="8" type="Bytes" description="Each report is a packed record: the request that caused it (0 if none of this login) and the cluster time in nanoseconds, both int64, then an event with its header."/>
  </sbe:message>

  <sbe:message name="Dismissed" id="21" blockLength="8"
      description="Tells a session that it has no login. The client must not reconnect.">
    <field name="reason" id="1" type="Dismissal" description="Why."/>
  </sbe:message>

  <!-- The status query. It is not numbered as a request is, nor its answer as a report, so either may be lost. -->

  <sbe:message name="Inquiry" id="50" blockLength="32"
      description="Asks the leader for StandingPages.">
    <field name="notInstance" id="1" type="int64" description="The complement of the LoginRequest's instance, so that a release that lacks this message ignores it."/>
    <field name="id" id="2" type="int64" description="Any number but 0 and the last."/>
    <field name="sessionToEnd" id="3" type="int64" description="From an operator under rules 2: a session to end first. Otherwise -1."/>
    <field name="allInstruments" id="4" type="uint8" description="1 for every instrument, or 0 for only those that are halted or restricted."/>
  </sbe:message>

  <sbe:message name="StandingPage" id="51" blockLength="32"
      description="A part of the answer to an inquiry.">
    <field name="inquiry" id="1" type="int64" description="The inquiry's id."/>
    <field name="term" id="2" type="int64" description="The leadership term."/>
    <field name="leader" id="3" type="int32" description="The leader's member id."/>
    <field name="page" id="4" type="int32" description="Its number, from 0."/>
    <field name="last" id="5" type="uint8" description="1 on the last page."/>
    <data name="records" id="6" type="Bytes" description="The messages below, end to end. A trader is told only of its own firm."/>
  </sbe:message>

  <sbe:message name="VenueStanding" id="52" blockLength="72"
      description="The venue as a whole.">
    <field name="firm" id="1" type="FirmName" description="The asker's firm, or empty."/>
    <field name="timeNs" id="2" type="int64" description="The cluster time."/>
    <field name="requests" id="3" type="int64" description="The requests that all logins have sent, or 0 if the asker may not know."/>
    <field name="trades" id="4" type="int64" description="The last trade's number."/>
    <field name="liveOrders" id="5" type="int32" description="Live orders: all of them, or those of the asker's firm if it may see no other."/>
    <field name="instruments" id="6" type="int32" description="How many are listed."/>
    <field name="day" id="7" type="int32" description="The trading day."/>
    <field name="phasesToCome" id="8" type="int32" description="The entries left in the schedule."/>
    <field name="rulesVersion" id="9" type="int32" description="The rules in force."/>
    <field name="agreedRulesVersion" id="10" type="int32" description="The latest rules that every member is known to know."/>
    <field name="phase" id="11" type="uint8" description="The protocol's Phase."/>
    <field name="breakerLevel" id="12" type="uint8" description="Today's highest circuit breaker, or 0."/>
    <field name="role" id="13" type="LoginRole" description="The asker's role."/>
  </sbe:message>

  <sbe:message name="PhaseStanding" id="53" blockLength="16"
      description="One of the next ten phase changes.">
    <field name="timeNs" id="1" type="int64" description="When it falls due."/>
    <field name="phase" id="2" type="uint8" description="The protocol's Phase."/>
  </sbe:message>

  <sbe:message name="InstrumentStanding" id="54" blockLength="32"
      description="One instrument.">
    <field name="symbol" id="1" type="Symbol" description="Its symbol."/>
    <field name="conditions" id="2" type="InstrumentConditions" description="The instrument's status."/>
  </sbe:message>

  <sbe:message name="OptionStanding" id="57" blockLength="24"
      description="Follows the InstrumentStanding of a halted option that has an underlying.">
    <field name="underlying" id="1" type="Symbol" description="The underlying's symbol."/>
  </sbe:message>

  <sbe:message name="FirmStanding" id="55" blockLength="64"
      description="One firm. A limit is off at 0, and money is in millionths of a dollar.">
    <field name="firm" id="1" type="FirmName" description="Its name."/>
    <field name="exposure" id="2" type="int64" description="The value of its open orders, or -1 if that is not summed."/>
    <field name="maxExposure" id="3" type="int64" description="The limit on that."/>
    <field name="maxOrderValue" id="4" type="int64" description="The limit on an order's value."/>
    <field name="maxOrderQty" id="5" type="int32" description="The limit on an order's size."/>
    <field name="priceBandBps" id="6" type="int32" description="How far from the market an order may be priced."/>
    <field name="maxOrdersPerSecond" id="7" type="int32" description="The limit on its rate."/>
    <field name="restrictedSymbols" id="8" type="int32" description="How many instruments it is barred from."/>
    <field name="conditions" id="9" type="FirmConditions" description="The firm's status."/>
  </sbe:message>

  <sbe:message name="LoginStanding" id="56" blockLength="80"
      description="One login.">
    <field name="login" id="1" type="LoginName" description="The login's name."/>
    <field name="firm" id="2" type="FirmName" description="The firm that it is confined to, or empty."/>
    <field name="sessionId" id="3" type="int64" description="Its cluster session, or -1."/>
    <field name="sinceNs" id="4" type="int64" description="When its session last began or ended, or 0 if that is not known."/>
    <field name="requests" id="5" type="int64" description="The last request taken."/>
    <field name="reportsBehind" id="6" type="int64" description="The reports that it has yet to acknowledge."/>
    <field name="role" id="7" type="LoginRole" description="What the login is for."/>
    <field name="options" id="8" type="LoginOptions" description="Whether it comes through a gateway."/>
  </sbe:message>

  <!-- A snapshot: SnapshotBegin, each login followed by its history, the engine's records, SnapshotEnd. -->

  <sbe:message name="SnapshotBegin" id="30" blockLength="24"
      description="Opens a snapshot.">
    <field name="timeNs" id="1" type="int64" description="The latest cluster time seen."/>
    <field name="termStartNs" id="2" type="int64" description="When the current leadership term began."/>
    <field name="formatVersion" id="3" type="int32" description="The format of the log and of this snapshot."/>
    <field name="rulesVersion" id="4" type="int32" description="The latest rules that every member was known to know."/>
  </sbe:message>

  <sbe:message name="LoginState" id="31" blockLength="96"
      description="One login. They are numbered from 1 in the order written.">
    <field name="login" id="1" type="LoginName" description="The login's name."/>
    <field name="firm" id="2" type="FirmName" description="The firm that it is confined to, or empty."/>
    <field name="instance" id="3" type="int64" description="A random number that tells this client from any other. Its messages repeat it, as a session id is easily guessed."/>
    <field name="sessionId" id="4" type="int64" description="Its cluster session, or -1."/>
    <field name="lastRequest" id="5" type="int64" description="The last request taken."/>
    <field name="acknowledged" id="6" type="int64" description="The last report that the client is known to have handled."/>
    <field name="disconnectedNs" id="7" type="int64" description="When it lost its session, if its orders are yet to be cancelled for that. Otherwise the largest int64."/>
    <field name="graceMs" id="8" type="GraceMs" description="How long after losing the connection its orders are cancelled. Absent for never."/>
    <field name="options" id="9" type="LoginOptions" description="What it asks for."/>
    <field name="role" id="10" type="LoginRole" description="What the login is for."/>
    <field name="flow" id="11" type="Flow" description="Open, or whether a request was passed over."/>
    <field name="sinceNs" id="12" type="int64" offset="88" description="When its session last began or ended, if that was under rules 2. Otherwise 0."/>
  </sbe:message>

  <sbe:message name="HistoryBlock" id="32" blockLength="12"
      description="A block of the last login's reports.">
    <field name="firstReport" id="1" type="int64" description="The first report's number."/>
    <field name="count" id="2" type="int32" description="How many it holds."/>
    <data name="reports" id="3" type="Bytes" description="For each report, the request that caused it (0 if none of this login) and the cluster time in nanoseconds, both int64, then an event with its header."/>
  </sbe:message>

  <sbe:message name="SnapshotEnd" id="33" blockLength="16"
      description="Closes a snapshot.">
    <field name="stateHash" id="1" type="int64" description="The engine's state hash."/>
    <field name="records" id="2" type="int32" description="The records of this schema before this one."/>
    <field name="checksum" id="3" type="int32" description="Their CRC-32C."/>
  </sbe:message>

  <!-- A node's checkpoints.dat. -->

  <sbe:message name="Checkpoint" id="40" blockLength="32"
      description="The log is committed up to a position, and gave these events.">
    <field name="logPosition" id="1" type="int64" description="The end of the last entry applied."/>
    <field name="timeNs" id="2" type="int64" description="That entry's cluster time."/>
    <field name="eventCount" id="3" type="int64" description="The engine's events so far."/>
    <field name="eventHash" id="4" type="int64" description="Their running hash."/>
  </sbe:message>
</sbe:messageSchema>
