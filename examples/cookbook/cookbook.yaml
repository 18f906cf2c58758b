# One pattern of each kind. docs/cookbook.md is made from this file, comments included.
arena: G6_2x10
defaults: {rate: 60}

patterns:
  ## Shapes

  # A dark bar that goes around once, a pixel a frame.
  - name: bar
    background: 8
    bar: {width: 10 px, at: {step: 1 px}, level: 0}

  # Shapes are true on the viewing sphere, so on a cylinder they stretch away from eye level.
  - name: shapes
    layers:
      - rectangle: {size: [40, 20], at: -144}
      - disc: {radius: 10, at: [-90, 18]}
      - ring: {radius: 20, thickness: 5, at: -40}
      - polygon: {sides: 3, radius: 22, at: 20}
      - polygon: {points: [[-15, 15], [20, 0], [-15, -15], [-5, 0]], at: 80}
      - gaussian: {sigma: 9, at: 140}

  # `flat` puts them on the pixel grid, where whole pixels are exact. `copies` repeats them around the ring.
  - name: figures
    flat: true
    background: 5
    layers:
      - rectangle: {size: [24 px, 8 px], at: [0, 7 px], level: 0}
      - rectangle: {size: [8 px, 22 px], level: 0}
      - {rectangle: {size: [4 px, 22 px], at: 45}, turn: 45, crisp: true}
    copies: 4

  # Text, at twice the font's size.
  - name: text
    flat: true
    text: {text: "Arena 7, left", height: 16 px}

  # A PNG file with transparency, turning as it moves.
  - name: sprite
    background: 8
    sprite: {file: fly.png, size: 55}
    move: {step: 3}
    turn: {step: 3}

  ## Gratings and layers

  # A grating at a temporal frequency, in a Gaussian window. Its mean is a whole level, so it fades out cleanly.
  - name: gabor
    background: 7
    grating: {wave: sine, period: 15, high: 14, frequency: 2 Hz, local: {angle: 30}}
    mask: {gaussian: 14}

  # Two gratings averaged.
  - name: plaid
    flat: true
    layers:
      - grating: {wave: sine, period: 31.18, speed: 62.36, local: {angle: 30}}
      - grating: {wave: sine, period: 31.18, speed: 62.36, local: {angle: -30}}
        opacity: 50%

  # A standing grating whose contrast follows a sine.
  - name: counterphase
    grating: {wave: sine, period: 40, step: 0, contrast: {wave: sine, low: -1, high: 1, period: 1 s, phase: 90}}

  # Opposite motion for the two eyes.
  - name: split
    split:
      left: {grating: {period: 36, step: -1 px}}
      right: {grating: {period: 72, step: 1 px, high: 10}}

  # Any layer is a mask. Here a dimmer texture moves behind a fixed hole.
  - name: figure_and_ground
    layers:
      - noise: {cell: 2 px, refresh: 0}
      - noise: {cell: 2 px, refresh: 0, seed: 1, high: 7}
        move: {step: 1 px}
        mask: {disc: 25}

  # Blend modes: `add`, `multiply` and `difference`.
  - name: blends
    layers:
      - grating: {period: 18, step: 0, high: 9, low: 2}
      - for_each: {spot: [{az: -90, blend: add}, {az: 0, blend: multiply}, {az: 90, blend: difference}]}
        disc: {radius: 25, at: "{spot.az}", level: 7}
        blend: "{spot.blend}"

  ## Motion and time

  # A bar that swings, with a patch for a photodiode that changes on every frame.
  - name: swing
    bar: {width: 15, at: {wave: triangle, low: -60, high: 60, frequency: 0.5 Hz}}
    sync: bottom_right

  # Keyframes for place, size and level.
  - name: keyframes
    disc:
      at: {keys: [[0, -120], [1 s, 0], [2 s, 120]], ease: in_out}
      radius: {keys: [[0, 5], [1 s, 25], [2 s, 5]]}
      level: {from: 4, to: 15, frames: 2 s}

  # A recorded path, interpolated to the frame rate.
  - name: replay
    disc:
      radius: 6
      at:
        - {csv: path.csv, column: azimuth, time: time}
        - {csv: path.csv, column: elevation, time: time}

  # A pause, a sweep there and back, and an edge that stays.
  - name: sequence
    background: 4
    sequence:
      - frames: 0.25 s
      - bar: {width: 20, at: {from: -90, to: 90, step: 6}}
        bounce: true
      - edge: {step: 12}
        hold: 10

  # A dark disc that approaches at constant speed.
  - name: loom
    background: 5
    loom: {at: 45, from: 10, to: 90, frames: 30, hold: 5, level: 0}

  # Any shape can loom or recede, here at an l/v of 80 ms.
  - name: receding_square
    background: 12
    loom: {from: 60, to: 10, l_over_v: 80 ms, level: 0, shape: {rectangle: 1}}

  ## Dots and noise

  # Flying forwards through dots that grow as they near.
  - name: starfield
    starfield: {flow: translation, count: 400, seed: 2, radius: 1.2, perspective: true, shading: uniform, low: 5}

  # Random dots, 60% of which move right.
  - name: coherence
    dots: {count: 150, coherence: 60%, lifetime: 10, speed: 100, frames: 1 s, seed: 7}

  # A checkerboard that reverses.
  - name: checkerboard
    checkerboard: {cell: 10 px, frequency: 2 Hz}

  # Binary, ternary, uniform, Gaussian and sparse noise, side by side.
  - name: noise
    frames: 1 s
    layers:
      - for_each:
          part:
            [{az: -144, kind: binary}, {az: -72, kind: ternary}, {az: 0, kind: uniform},
             {az: 72, kind: gaussian}, {az: 144, kind: sparse}]
        noise: {distribution: "{part.kind}", cell: 4 px, refresh: 50 ms, seed: 1}
        mask: {bar: {width: 32 px, at: "{part.az}"}}

  # Full-field flicker that sweeps from 0.5 to 8 Hz.
  - name: chirp
    flicker: {wave: chirp, frequency: [0.5, 8], frames: 4 s}

  ## Output

  # Dithering shows a soft spot with two levels.
  - name: dithered
    levels: 2
    dither: ordered
    gaussian: {sigma: [70, 20]}
