id: transport-laws-match
title: Named laws and what they say
topic: radiation
bloom: 1
difficulty: easy
source: [IES 1999, IES 2006, IES 2008]

parts:
  - type: match
    ask: Match each law with what it states.
    headings: [Law, Statement]
    pairs:
      - [Stefan–Boltzmann law, Total emission varies as the fourth power of absolute temperature]
      - [Kirchhoff's law, Emissivity equals absorptivity at equilibrium]
      - [Wien's displacement law, Peak wavelength varies inversely with temperature]
      - [Lambert's law, Emission in a direction varies as the cosine of its angle]
      - [Fourier's law, Conducted flux is proportional to the temperature gradient]
      - [Newton's law of cooling, Convected flux is proportional to a temperature difference]
      - [Fick's law, Species flux is proportional to the concentration gradient]
      - [Wiedemann–Franz law, Thermal over electrical conductivity is proportional to temperature]

solution: |
  In radiation, $E_b = \sigma T^4$ (Stefan–Boltzmann), $\varepsilon = \alpha$ (Kirchhoff),
  $\lambda_{max} T$ is constant (Wien) and directional emission varies as $\cos\theta$ (Lambert).
  Fourier's law governs conduction, Newton's convection and Fick's diffusion. In metals, the ratio
  of thermal to electrical conductivity, divided by absolute temperature, is the Lorenz number
  (Wiedemann–Franz).
