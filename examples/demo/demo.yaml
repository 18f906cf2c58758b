# Build with: patc build examples/demo/demo.yaml -o card
arena: G6_2x10
defaults: {levels: 16, brightness: 128}

patterns:
  - name: grating_36
    grating: {period: 36, step: 1 px}

  - name: grating_two_levels
    levels: 2
    grating: {period: 20 px, step: -2 px}

  - name: oblique_patch
    grating: {wave: sine, period: 20, step: 2, local: {at: [60, 0], angle: 35}}
    mask: {disc: {at: [60, 0], radius: 28}}
    background: 7

  - name: forward_flight
    grating: {flow: translation, period: 40, step: 2}

  - name: bright_edge
    edge: {period: 90, step: 2 px}

  - name: reverse_phi
    reverse_phi: {period: 36, step: 2 px, high: 12, low: 3}

  - name: hills
    images: hills/

  - name: dawn
    ramp: {from: 0, to: 15}

  - name: pulse
    solid: 15
    brightness: [16, 32, 64, 128, 64, 32]
