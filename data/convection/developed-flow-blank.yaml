id: developed-flow-blank
title: Naming the regions of a heated tube
topic: convection
bloom: 1
difficulty: easy
source: University examination

params:
  case:
    rows:
      - {name: a, ask: 'Once the profile of $(T_w - T)/(T_w - T_b)$ stops changing along a tube, the flow is thermally ______.', accept: fully developed|developed|thermally fully developed|fully-developed|established|fully established, reject: developing|turbulent|laminar}
      - {name: b, ask: 'In thermally fully developed flow with constant properties, the local convection coefficient is ______ along the tube.', accept: constant|uniform|unchanged|unchanging|the same|same|invariant|fixed|independent of x|independent of position|independent of length|remains constant, reject: zero|increasing|decreasing}
      - {name: c, ask: 'The length of tube over which the thermal boundary layer is still growing is called the thermal ______ length.', accept: entry|entrance|entry length|entrance length|entry region|entrance region|development|developing|starting|inlet, reject: mixing|characteristic|critical}

parts:
  - {type: text, ask: <<case_ask>>, accept: [<<case_accept>>], reject: [<<case_reject>>]}

solution: |
  The thermal layer grows over the entry length. Beyond it the flow is thermally fully developed: the scaled
  profile $(T_w - T)/(T_w - T_b)$ is fixed, and so the coefficient is constant.
