// Invented messages of about 1 kB, for library.mjs.

export const item = (number) =>
  `<item id="${number}"><title>Tea &amp; cake, number ${number}</title><link>https://example.org/shop/${number}</link><price currency="EUR">${number}.50</price><description>A café's own blend, packed by hand.</description></item>\n`;

export const feed = (count) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<shop xmlns="urn:shop">\n${Array.from({ length: count }, (_, index) => item(index)).join("")}</shop>`;

const SOAP = `<?xml version="1.0" encoding="utf-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <soap:Header>
    <wsa:Action xmlns:wsa="http://www.w3.org/2005/08/addressing" soap:mustUnderstand="1">urn:orders/GetOrderResponse</wsa:Action>
  </soap:Header>
  <soap:Body>
    <GetOrderResponse xmlns="http://example.org/orders">
      <GetOrderResult>
        <OrderNumber>48213</OrderNumber>
        <CreatedOn>2024-03-18T09:41:07Z</CreatedOn>
        <Status>Shipped</Status>
        <ShippingAddress>
          <Street>12 Harbour Road</Street>
          <City>Portsmouth</City>
          <PostalCode>PO1 3AX</PostalCode>
        </ShippingAddress>
        <Discount xsi:nil="true" />
        <Total xsi:type="xsd:decimal" currency="GBP">129.90</Total>
      </GetOrderResult>
    </GetOrderResponse>
  </soap:Body>
</soap:Envelope>`;

const RSS_ITEM = `<item xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:media="http://search.yahoo.com/mrss/">
  <title>Harbour bridge reopens after two years of repairs &amp; delays</title>
  <link>https://example.org/news/2024/03/harbour-bridge-reopens?source=rss&amp;medium=feed</link>
  <guid isPermaLink="false">urn:uuid:6f1c2a9e-53b4-4c0d-9a57-0e8d7b3f41aa</guid>
  <pubDate>Mon, 18 Mar 2024 09:41:07 +0000</pubDate>
  <dc:creator>News desk</dc:creator>
  <category>Transport</category>
  <category>Local news</category>
  <description><![CDATA[<p>The bridge opened to traffic on Monday morning, eight months later than planned. “It has been a long wait,” the council said, and added that the cycle lane will follow in the summer.</p>]]></description>
  <enclosure url="https://example.org/audio/harbour-bridge.mp3" length="4812930" type="audio/mpeg"/>
  <media:thumbnail url="https://example.org/images/harbour-bridge.jpg" width="640" height="360"/>
</item>`;

const XMPP_STANZA = `<message xmlns='jabber:client' xml:lang='en' from='garden@rooms.example.org/gardener' to='reader@example.org/phone' type='groupchat' id='5f3a1c7e-22d0'><body>Is anyone going to the seed swap on Saturday? I have tomatoes &amp; beans to spare.</body><thread parent='e0ffe42b28561960'>0e3141cd80894871</thread><active xmlns='http://jabber.org/protocol/chatstates'/><request xmlns='urn:xmpp:receipts'/><markable xmlns='urn:xmpp:chat-markers:0'/><origin-id xmlns='urn:xmpp:sid:0' id='de305d54-75b4-431b-adb2-eb6b9e546013'/><stanza-id xmlns='urn:xmpp:sid:0' id='28482-98726-73623' by='garden@rooms.example.org'/><delay xmlns='urn:xmpp:delay' from='rooms.example.org' stamp='2024-03-18T09:41:07Z'/><x xmlns='http://jabber.org/protocol/muc#user'><item affiliation='member' role='participant' jid='gardener@example.org/laptop'/><status code='100'/></x><store xmlns='urn:xmpp:hints'/></message>`;

export const MESSAGES = {
  "Shop items": feed(5),
  "SOAP reply": SOAP,
  "RSS item": RSS_ITEM,
  "XMPP stanza": XMPP_STANZA,
};
