# Each pattern also as mode 5 messages and in SPI order, in streams/. See docs/g6-streams.md.
arena: G6_2x10
outputs: [g6stream, g6spi]

patterns:
  - name: stripes
    grating: {period: 36}
