id: sunlight-reasoning
title: Reasoning about sunlight and surfaces
topic: radiation
bloom: 4
difficulty: medium
source: [IES 1992, IES 1996]

parts:
  - type: assertion-reason
    pairs:
      - assertion: Most of the visible sunlight that enters a clear atmosphere reaches the ground.
        reason: The gases of the air absorb and scatter only a small share of visible light.
        key: explains
        says: What is neither absorbed nor scattered away is transmitted.
      - assertion: >-
          A black coating lets the skin of a fast aircraft run cooler at night than bare polished
          metal would.
        reason: A black coating stops heat reaching the skin by convection.
        key: reason-false
        says: The coating raises emission; it does not block convection.
      - assertion: White paint stays cooler in the sun than black paint.
        reason: White paint absorbs less sunlight, and emits about as well in the infrared.
        key: explains
        says: It gains less heat and loses it as readily.
      - assertion: >-
          Window glass is as transparent to radiation from a warm room as it is to sunlight.
        reason: Surfaces at room temperature emit mainly at wavelengths above 4 µm.
        key: assertion-false
        says: Glass is nearly opaque at those long wavelengths.
      - assertion: Fresh snow reflects most of the visible sunlight that falls on it.
        reason: The sun radiates roughly as a black body at 5800 K.
        key: unrelated
        says: Both are true, but reflectivity in the visible is a property of the snow.

solution: |
  Clear air passes most visible light. Surfaces often behave differently in sunlight and in the
  infrared: white paint and snow reflect visible light yet emit well, and glass passes sunlight
  but not long waves. A black finish cools a hot skin by emitting more, not by changing
  convection. The sun's temperature does not set a surface's visible reflectivity.
