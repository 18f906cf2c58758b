arena: G6_2x10
patterns:
  - name: grey
    solid: 7

  - name: grating_36
    grating: {period: 36, step: 1 px}
