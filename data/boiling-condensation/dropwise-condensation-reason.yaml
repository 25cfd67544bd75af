id: dropwise-condensation-reason
title: Reasoning about drops and films of condensate
topic: boiling-condensation
bloom: 2
difficulty: medium
source: [IES 2009, IES 1995, IES 1993]

parts:
  - type: assertion-reason
    pairs:
      - assertion: Steam gives up heat faster when it condenses in drops than when it forms a film.
        reason: Drops roll away and leave much of the wall almost bare to the vapour.
        key: explains
        says: There is no continuous layer of liquid for the heat to cross.
      - assertion: Steam condensers are normally sized for film condensation.
        reason: Oleic acid on a copper tube can make steam condense in drops.
        key: unrelated
        says: Both are true, but the design rule comes from promoters wearing off.
      - assertion: Steam condenses more slowly on a rusty tube than on a polished, water-repellent one.
        reason: Water spreads over rust as a film, but stands in drops on the repellent surface.
        key: explains
        says: The film is a resistance that the drops largely avoid.
      - assertion: Steam condensers are normally sized for film condensation.
        reason: A film gives a higher coefficient than drops do.
        key: reason-false
        says: Drops give the higher coefficient, but cannot be relied on to last.
      - assertion: Dropwise condensation is favoured by a surface that the condensate wets well.
        reason: A liquid that wets a surface well has a small contact angle on it.
        key: assertion-false
        says: A wetting liquid spreads into a film.

solution: |
  A wetted surface, such as a rusty one, carries a film that the heat must cross. A non-wetted one sheds drops and
  has a coefficient several times higher. Promoters such as oleic acid give drops but wash away, so designers
  assume a film.
