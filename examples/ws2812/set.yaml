# A 32 x 8 matrix, a strip below it and an RGBW ring. See docs/ws2812.md.
display:
  ws2812:
    segments:
      # Two 16 x 8 matrices that are wired column by column.
      - {channel: [0, 1], length: 128, layout: serpentine, turn_after: 8, direction: down}
      - {channel: 2, length: 32, layout: reversed, at: [0, 9]}
      - {channel: 3, length: 24, layout: ring, rotate: 6, order: GRBW, at: [4, 11]}
    max_current: 4 A
  gamma: 2.2
defaults: {rate: 30}

patterns:
  - name: waves
    brightness: 128
    grating: {wave: sine, period: 16 px, high: [255, 128, 0], low: [0, 0, 160]}

  - name: white_ring
    ramp: {from: 0, to: [0, 0, 0, 255], frames: 32}
