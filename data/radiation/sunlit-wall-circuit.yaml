id: sunlit-wall-circuit
title: Thermal circuit of a sunlit wall
topic: radiation
bloom: 4
difficulty: hard
source: IES 1998

text: |
  Sunlight is absorbed at a steady rate $Q$ on the outer face of a wall, with the air indoors and
  outdoors at the same temperature. The resistances are $R_o$ for the outer film, $R_w$ for the
  wall and $R_i$ for the inner film. Each film includes long-wave radiation.

parts:
  - type: formula
    ask: Write the rate at which heat enters the room.
    marks: 3
    answer: Q * Ro / (Ro + Rw + Ri)
    symbols: [Q, Ro, Rw, Ri]
    wrong:
      - Q * (Rw + Ri) / (Ro + Rw + Ri)
      - Q * Ri / (Ro + Rw + Ri)
      - Q * Ro / (Rw + Ri)
      - Q * (Ro + Rw) / (Ro + Rw + Ri)

solution: |
  The heat enters the circuit at the outer face and has two parallel paths to air at one
  temperature: $R_o$ outwards, and $R_w + R_i$ inwards. It divides in inverse proportion to these,
  so $QR_o/(R_o + R_w + R_i)$ enters the room.
