arena: {num_rows: 1, num_cols: 3}
defaults: {rate: 10}
variables: {spot: {disc: {radius: "{size}"}}}
patterns:
  - {name: placed, rectangle: [50, 20], scale: 1.2, turn: 20, about: [10, 0], move: [15, 5], copies: 2, opacity: 0.7, background: 2}
  - {name: flat_crisp, disc: 25, flat: true, crisp: true}
  - {name: masked, solid: 12, mask: [{disc: 40}, {bar: 18, invert: true}]}
  - {name: "blend_{mode}", for_each: {mode: [normal, add, subtract, multiply, lighten, darken, difference]}, layers: [{gaussian: 20}, {bar: {width: 90, level: 6}, blend: "{mode}"}]}
  - {name: "spot_{size}", for_each: {size: {from: 10, to: 20, step: 10}}, layers: ["{spot}"]}
  - {name: timed, bar: {width: 20, at: {step: 25}}, frames: 3, reverse: true, bounce: true, repeat: 2, hold: 1}
  - {name: sequence, sequence: [{solid: 3, frames: 200 ms}, {bar: {width: 20, at: {from: -60, to: 60, speed: 400}}}]}
  - {name: sides, split: {left: {solid: 3}, right: {gaussian: 40}, at: 12}}
  - {name: halves, split: {top: {solid: 3}, bottom: {gaussian: 40}}}
  - {name: "ease_{ease}", for_each: {ease: [linear, in, out, in_out, jump, loom]}, disc: {radius: {from: 5, to: 40, frames: 4, ease: "{ease}"}}}
  - {name: keyframes, bar: {width: {keys: [[0, 10], [2, 60], [0.5 s, 20, out]]}}}
  - {name: wave, bar: {width: 20, at: {wave: square, low: -30, high: 30, period: 5, phase: 72, duty: 40}}}
  - {name: random, solid: {level: {wave: random, low: 1, high: 9, period: 1, seed: 7, frames: 6}}}
  - {name: chirp, solid: {level: {wave: chirp, low: 1, high: 15, frequency: [1, 3], sweep: log, frames: 6}}}
  - {name: recorded, bar: {width: 20, at: {csv: table.csv, column: azimuth, time: time, unit: px}}}
  - {name: finished, levels: 2, brightness: [40, 200], rate: 5, dither: diffusion, allow: [step], gaussian: 50, frames: 2, sync: {corner: top_right, size: 3 px, level: top}}
  - {name: synced, dither: ordered, gaussian: 50, frames: 2, sync: {at: [60, 0]}}
