display:
  ws2812:
    segments:
      - {channel: [0, 1], length: [8, 4], layout: serpentine, turn_after: 3, direction: down, flip: [false, true]}
      - {channel: 2, length: 5, layout: ring, rotate: 2, order: GRBW, at: [1, 4]}
      - {channel: 2, length: 3, layout: reversed}
    size: [8, 7]
    max_current: 0.2 A
    over_budget: dim
    led_current: [15, 12, 14, 19]
    reset_us: 100
  gamma: 2.2
  pitch: 5
outputs: c_header
patterns:
  - {name: colours, rate: 30, noise: {distribution: uniform, high: [255, 128, 0, 200], low: "#0000ff", frames: 2}}
