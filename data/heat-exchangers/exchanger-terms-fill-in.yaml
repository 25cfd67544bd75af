id: exchanger-terms-fill-in
title: Naming ideas in heat exchangers
topic: heat-exchangers
bloom: 1
difficulty: easy
source: IES 1994

params:
  term:
    rows:
      - name: >-
          The build-up of deposits that lowers the overall coefficient of an exchanger in service
          is called ______.
        accept: fouling|scaling|scale formation|scale|fouling of the exchanger
        word: fouling
      - name: >-
          The actual duty of an exchanger divided by the greatest duty that its inlet conditions
          allow is its ______.
        accept: >-
          effectiveness|thermal effectiveness|heat exchanger effectiveness|exchanger effectiveness
        word: effectiveness
      - name: >-
          An exchanger in which hot and cold gases pass in turn through the same storage matrix is
          called a ______.
        accept: >-
          regenerator|regenerative heat exchanger|regenerative exchanger|regenerative|storage type
          heat exchanger|storage type|regenerative type|regenerative type heat exchanger
        word: regenerator
      - name: >-
          The plates that support the tubes and steer the shell fluid to and fro across them are
          called ______.
        accept: baffles|baffle|baffle plates|baffle plate|segmental baffles
        word: baffles

parts:
  - type: text
    ask: <<term>>
    accept: [<<term_accept>>]

solution: |
  The term is *<<term_word>>*.
