title: Cantilever, in symbols
tags: [determinate, cantilever, symbolic, uniform-load, point-load, couple]
level: introductory
symbols: [q, L, EI]
values:
  n: [3, 4, 5, 6, 8]
  a: L/n to L - L/n step L/n
  c: L/n to L step L/n
  multiple: [1, 2, 3, 4]
beam:
  length: L
  EI: EI
  supports:
    - {type: fixed, at: 0}
  loads:
    - {type: distributed, from: a, to: L, value: [q, 2*q, 3*q, 4*q]}
    - pick: 1
      of:
        - {type: point, at: c, value: multiple*q*L, direction: either}
        - {type: couple, at: c, value: multiple*q*L^2/2, direction: either}
mirror: true
statement: >
  A cantilever of constant flexural rigidity is built in at {{ point(0) }}. Give your answers in
  terms of $q$, $L$ and $EI$.
parts:
  wall_moment: {ask: reaction_moment(0), points: 2}
  moment: {ask: moment(x), points: 4}
  deflection: {ask: deflection(L), points: 4}
