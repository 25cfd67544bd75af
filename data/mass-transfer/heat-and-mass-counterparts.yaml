id: heat-and-mass-counterparts
title: Counterparts in heat and mass transfer
topic: mass-transfer
bloom: 1
difficulty: easy
source: [IES 2010]

parts:
  - type: match
    ask: Match each idea in heat transfer with its counterpart in mass transfer.
    headings: [Heat transfer, Mass transfer]
    pairs:
      - [Fourier's law, Fick's law]
      - [Nusselt number, Sherwood number]
      - [Prandtl number, Schmidt number]
      - [Temperature, Concentration]
      - [Insulated wall, Impermeable wall]
      - [Internal heat generation, Production by chemical reaction]

solution: |
  Fick's law mirrors Fourier's, with concentration for temperature. $Sh$ replaces $Nu$ and $Sc$ replaces $Pr$. An
  impermeable wall passes no flux, like an insulated one, and a reaction is a source within the volume.
