id: raising-condensation-rate
title: Ways to raise a condensation coefficient
topic: boiling-condensation
bloom: 4
difficulty: medium
source: [IES 1996, IES 1992]

parts:
  - type: msq
    ask: Steam condenses in a laminar film outside a long, slender, upright tube. Which changes would raise the mean coefficient?
    right:
      - Laying the tube horizontally
      - Giving the tube an oily coat that water cannot wet
      - Blowing the steam quickly down the tube
      - Fitting skirts that strip off the film at intervals
    wrong:
      - Letting a little air mix with the steam
      - Lengthening the tube, with the film still laminar
      - Making the wall colder, with the film still laminar
      - Blowing the steam gently upwards against the film
    marks: 2

solution: |
  Whatever thins or removes the film helps: a shorter drainage path, downward vapour drag, or a non-wetting coat
  that gives drops. A longer or colder tube, or a gentle upward drag, thickens the film. Air gathers at the
  interface and adds a resistance to diffusion.
