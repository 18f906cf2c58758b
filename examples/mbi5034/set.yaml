# Two MBI5034 panels, each pattern also as a C header in include/. See docs/mbi5034.md.
display:
  mbi5034: {panels: 2, gain: 20}
outputs: c_header
defaults: {rate: 25}

patterns:
  - name: bars
    levels: 2               # One bit plane.
    grating: {period: 16 px, high: [1, 1, 0], low: [0, 0, 1]}

  - name: patch
    levels: 16
    grating: {wave: sine, period: 12 px, high: [15, 4, 0], low: [0, 4, 15]}
    mask: {disc: {at: [0, 0], radius: 15 px}}
