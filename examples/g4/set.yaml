# For a G4.1 arena of 2 x 12 panels. See docs/g4.md.
arena: G41_2x12_cw

patterns:
  - name: stripes
    levels: 2
    grating: {period: 30}

  - name: sine_patch
    brightness: 5           # The stretch value.
    grating: {wave: sine, period: 30}
    mask: {disc: {at: [60, 0], radius: 25}}
    background: 7
