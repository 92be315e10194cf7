<?xml version="1.0" encoding="UTF-8"?>
<!--
  How Tontine's FIX differs from the standard, in the form of a QuickFIX dictionary. Dictionaries.java lays it over each
  version's own: what that has already stays as it is. A message's "needs" lists all that it requires.
-->
<dialect>
  <messages>
    <message msgtype="A" needs="98 108">
      <field number="553"/><field number="554"/>
    </message>
    <message msgtype="D" needs="11 55 54 40">
      <field number="204"/><field number="205"/><field number="528"/><field number="541"/><field number="7928"/>
      <field number="9303"/><field number="20003"/><field number="21001"/><field number="21002"/>
      <field number="21003"/><field number="21004"/>
    </message>
    <message msgtype="G" needs="11 41">
      <field number="204"/><field number="205"/><field number="528"/><field number="541"/><field number="7928"/>
      <field number="9303"/><field number="20003"/><field number="21001"/><field number="21002"/>
      <field number="21003"/><field number="21004"/>
    </message>
    <message msgtype="F" needs="11">
      <field number="205"/><field number="541"/><field number="20026"/>
    </message>
    <message msgtype="H" needs="11"/>
    <message msgtype="q" needs="11 530">
      <field number="205"/>
    </message>
    <message msgtype="s" name="NewOrderCross" msgcat="app" needs="548 549 550 552 55">
      <field number="548"/><field number="549"/><field number="550"/>
      <group number="552">
        <field number="54"/><field number="11"/><field number="1"/><field number="38"/><field number="528"/>
      </group>
      <field number="55"/><field number="65"/><field number="114"/><field number="60"/><field number="40"/>
      <field number="44"/><field number="59"/>
    </message>
    <message msgtype="AB" name="NewOrderMultileg" msgcat="app" needs="11 555">
      <field number="11"/><field number="1"/><field number="54"/><field number="55"/>
      <group number="555">
        <field number="600"/><field number="608"/><field number="611"/><field number="612"/><field number="623"/>
        <field number="624"/>
      </group>
      <field number="60"/><field number="38"/><field number="40"/><field number="44"/><field number="59"/>
      <field number="77"/><field number="204"/>
    </message>
    <!-- An extended session's reports echo any tag of D, s or AB too. -->
    <message msgtype="8" echoes="D s AB">
      <field number="9483"/><field number="20004"/>
    </message>
  </messages>
  <fields>
    <field number="35"><value enum="s" description="NEW_ORDER_CROSS"/><value enum="AB" description="NEW_ORDER_MULTILEG"/></field>
    <field number="18"><value enum="f" description="INTERMARKET_SWEEP"/></field>
    <field number="54"><value enum="A" description="CROSS_SHORT_EXEMPT"/><value enum="B" description="AS_DEFINED"/></field>
    <field number="59"><value enum="7" description="AT_THE_CLOSE"/></field>
    <field number="204" name="CustomerOrFirm" type="INT">
      <value enum="0" description="CUSTOMER"/><value enum="1" description="FIRM"/><value enum="2" description="BROKER_DEALER"/>
      <value enum="3" description="MARKET_MAKER"/><value enum="4" description="AWAY_MARKET_MAKER"/>
      <value enum="8" description="PROFESSIONAL_CUSTOMER"/>
    </field>
    <field number="205" name="MaturityDay" type="DAYOFMONTH"/>
    <field number="528" name="OrderCapacity" type="CHAR"/>
    <field number="541" name="MaturityDate" type="LOCALMKTDATE"/>
    <field number="548" name="CrossID" type="STRING"/>
    <field number="549" name="CrossType" type="INT"/>
    <field number="550" name="CrossPrioritization" type="INT"/>
    <field number="552" name="NoSides" type="INT"/>
    <field number="553" name="Username" type="STRING"/>
    <field number="554" name="Password" type="STRING"/>
    <field number="555" name="NoLegs" type="INT"/>
    <field number="600" name="LegSymbol" type="STRING"/>
    <field number="608" name="LegCFICode" type="STRING"/>
    <field number="611" name="LegMaturityDate" type="LOCALMKTDATE"/>
    <field number="612" name="LegStrikePrice" type="PRICE"/>
    <field number="623" name="LegRatioQty" type="FLOAT"/>
    <field number="624" name="LegSide" type="CHAR"/>
    <field number="7928" name="SelfTradeType" type="CHAR"/>
    <field number="9303" name="RoutingInst" type="CHAR"/>
    <field number="9483" name="TradeNumber" type="STRING"/>
    <field number="20003" name="LockHandling" type="CHAR"/>
    <field number="20004" name="WorkingPrice" type="PRICE"/>
    <field number="20026" name="CancelFirm" type="STRING"/>
    <field number="21001" name="DisplayedOnly" type="BOOLEAN"/>
    <field number="21002" name="RejectUnderPriceTest" type="BOOLEAN"/>
    <field number="21003" name="DirectedFirm" type="STRING"/>
    <field number="21004" name="MinimumScope" type="CHAR"/>
  </fields>
</dialect>
