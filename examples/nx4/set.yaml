# One Barco NX4 tile. See docs/nx4.md.
display:
  nx4: {dot_correction: [2, 2, 4]}
  gamma: 2.2
defaults: {rate: 50}

patterns:
  - name: rings
    grating: {wave: sine, flow: expansion, period: 12 px, high: [0, 4095, 3000], low: [1500, 0, 0]}
